hints:
  - >-
    First copy the file out, with `docker compose exec -T register cat … > FILE`. Then compare the container's mounts
    with the path that it writes to. Once the mount is mended, put the file back with `docker compose cp FILE
    register:PATH`.
