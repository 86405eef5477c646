questions:
  - id: unhealthy-then
    kind: one
    prompt: A container with `--restart always` turns unhealthy on a plain engine. What does Docker do?
    choices:
      - text: Restarts it
      - text: Stops sending traffic to its published port
      - text: Nothing, beyond showing the status and raising an event
        correct: true
    explanation: >-
      A restart policy acts when the process exits. Swarm replaces an unhealthy container; Compose only waits for health
      while it starts things.

  - id: which-port
    kind: one
    prompt: 'A container is run with `-p 8080:3000`. Which address does its health check use?'
    choices:
      - text: '`localhost:3000`'
        correct: true
      - text: '`localhost:8080`'
      - text: The host's address, port 8080
    explanation: The probe runs inside the container, where nothing is published.
