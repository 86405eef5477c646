checks:
  - id: chatbot
    title: The same `chatbot` is running, within its three limits
    weight: 2
    kind: all
    of:
      - { kind: container, name: chatbot, state: running, original: true }
      - { kind: limits, container: chatbot, memoryMb: '{{memory}}', cpus: 0.25, processes: '{{processes}}' }

  - id: finished
    title: The same `thumbnails` has exited with code 0
    kind: container
    name: thumbnails
    exitCode: 0
    original: true

  - id: still-limited
    title: It is still limited, to 128 MiB or less
    needs: [finished]
    kind: limits
    container: thumbnails
    memoryMb: 128
    atMost: true
