hints:
  - >-
    Only one of the three calls for a prune. For the others, name what you remove.
  - >-
    `docker ps -a --filter ancestor=report:2019` shows what holds on to that image.
