questions:
  - id: clash
    kind: one
    prompt: Two nginx containers both use `--network host`. What happens to the second?
    choices:
      - text: It gets port 81
      - text: It exits, since port 80 is taken
        correct: true
      - text: Docker shares the traffic between them
    explanation: They are two programs on one network, just as if you had started nginx twice on the host.

  - id: shared
    kind: several
    prompt: 'B runs with `--network container:A`. What do the two share?'
    choices:
      - text: Their IP address
        correct: true
      - text: '`localhost`'
        correct: true
      - text: Their files
    explanation: Only the network. Ports are published on A, since the network is A's.
