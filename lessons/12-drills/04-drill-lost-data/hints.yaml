hints:
  - >-
    First copy the file out, with `docker compose exec -T register cat … > FILE`. Then compare the container's mounts
    with the path that it writes to.
