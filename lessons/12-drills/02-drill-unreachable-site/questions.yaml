questions:
  - id: restart
    kind: one
    prompt: 'You correct `ports:` in the file, and run `docker compose restart`. What changes?'
    choices:
      - text: Nothing
        correct: true
      - text: The port is published anew
      - text: The service is built again
    explanation: '`restart` stops and starts the same container. `up -d` is what applies a changed file.'

  - id: halve-it
    kind: several
    prompt: A request from inside the container, to its own `eth0` address, works. What does that rule out?
    choices:
      - text: A server that listens on the loopback only
        correct: true
      - text: A server that is not running
        correct: true
      - text: 'A wrong number in `ports:`'
    explanation: >-
      One test halves the search: the server is well, so the fault lies between the host and the container.
