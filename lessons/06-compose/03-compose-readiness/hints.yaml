hints:
  - >-
    Give `db` a `healthcheck` like that of `web`, with its own port. Then turn both `depends_on` lists into the long
    form.
  - >-
    A container remembers the conditions that it was made with. After an edit, run `docker compose down`, then
    `./start.sh`.
