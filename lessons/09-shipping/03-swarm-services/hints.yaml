hints:
  - >-
    Build and push first, under the name that the file gives. If you skipped the steps, run `docker swarm init` too.
  - >-
    Give the service `secrets: [phrase]`, and add a top-level `secrets:` in which `phrase` has `file: phrase.txt`.
    `docker service ps --no-trunc coast_beacon` and `docker service logs coast_beacon` say why a task failed.
