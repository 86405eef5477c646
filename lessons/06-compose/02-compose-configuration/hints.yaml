hints:
  - >-
    Work in `logbook`. The port becomes `'${WEB_PORT}:80'`, and `web` gets an `env_file`. Give `archive` a `networks`
    list, and declare that network at the top level.
  - >-
    Apply your edits with `docker compose up -d`. Once `debug` is in a profile, both `up` and `down` leave it alone, so
    stop it by name: `docker compose stop debug`.
