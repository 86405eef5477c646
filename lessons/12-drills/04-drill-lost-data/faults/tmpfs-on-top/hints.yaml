hints:
  - >-
    Run `docker compose exec register df /var/lib/club`. The deepest mount wins, and `docker cp` cannot read from this
    kind.
