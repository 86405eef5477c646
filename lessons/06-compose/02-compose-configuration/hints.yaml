hints:
  - >-
    Work in `logbook`. The port becomes `'${WEB_PORT}:80'`, and `web` gets an `env_file`. Give `archive` a `networks`
    list, and declare that network at the top level.
  - >-
    A plain `docker compose down` before you edit removes `debug` as well, and keeps the volume. Then `up -d`.
