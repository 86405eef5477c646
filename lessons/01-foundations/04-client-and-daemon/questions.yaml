questions:
  - id: proof
    kind: several
    prompt: Which commands fail when the daemon is not running?
    choices:
      - text: '`docker --version`'
      - text: '`docker version`'
        correct: true
      - text: '`docker info`'
        correct: true
    explanation: "`--version` prints the client's own version and contacts nothing. The other two ask the daemon."

  - id: docker-group
    kind: one
    prompt: A colleague may not use `sudo`, so you add them to the `docker` group. What can they now do?
    choices:
      - text: Manage only the containers that they start
      - text: Manage all containers, but not touch the host
      - text: Read and change any file on the host
        correct: true
    explanation: >-
      The daemon is root and has no notion of owners. Anyone who can reach its socket can mount the host's disk in a
      container. Rootless Docker, with a daemon for each user, avoids that.
