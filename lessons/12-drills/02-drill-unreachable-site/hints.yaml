hints:
  - >-
    Follow a request in order. `docker compose ps` shows where the host's port leads, and `docker compose exec menu
    netstat -ltn` shows what is listening there.
