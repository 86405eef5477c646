hints:
  - >-
    Start with the exit code, in `docker ps -a`. Then read `docker logs board`, and if that is empty, `.State.Error` in
    `docker inspect board`.
