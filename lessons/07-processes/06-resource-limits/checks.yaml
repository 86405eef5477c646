checks:
  - id: chatbot
    title: The same `chatbot` is running, within its three limits
    weight: 2
    kind: all
    of:
      - { kind: container, name: chatbot, state: running, original: true, neverStopped: true }
      - { kind: limits, container: chatbot, memoryMb: '{{memory}}', cpus: 0.25, processes: '{{processes}}' }

  - id: finished
    title: The same `thumbnails` has exited with code 0
    kind: container
    name: thumbnails
    exitCode: 0
    original: true
    mistakes:
      - id: limit-not-changed
        output: code 137
        when:
          kind: all
          of:
            - { kind: event, name: thumbnails, actions: [die, start] }
            - { kind: limits, container: thumbnails, memoryMb: 16 }
        advice:
          It ran out of memory again, since its limit is still 16 MiB. `docker update` refuses a `--memory` that is
          above `--memory-swap`, so raise both.
      - id: limit-still-too-low
        output: code 137
        when:
          kind: all
          of:
            - { kind: event, name: thumbnails, actions: [update, start, die] }
            - { kind: limits, container: thumbnails, memoryMb: 52, atMost: true }
        advice: It ran out of memory again, so the new limit is still too low. Its command shows how much it needs.
      - id: not-started-again
        output: code 137
        unfinished: true
        when: { kind: event, name: thumbnails, actions: [update] }
        advice: That is how its last run ended. `docker update` changes the limit, and `docker start` runs it again.

  - id: still-limited
    title: It is still limited, to 128 MiB or less
    needs: [finished]
    kind: limits
    container: thumbnails
    memoryMb: 128
    atMost: true
