hints:
  - >-
    Make one request, then read `docker compose logs proxy`. nginx says which address it tried, and what happened.
