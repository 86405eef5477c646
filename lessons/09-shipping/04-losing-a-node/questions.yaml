questions:
  - id: four-managers
    kind: one
    prompt: A swarm has four managers. How many of them can fail while it goes on repairing its services?
    choices:
      - text: One
        correct: true
      - text: Two
      - text: Three
    explanation: More than half of four is three. So four managers survive no more failures than three do.

  - id: no-quorum
    kind: several
    prompt: Two of a swarm's three managers are down. Which of these are true?
    choices:
      - text: The tasks on the other nodes keep running
        correct: true
      - text: A task that exits is not replaced
        correct: true
      - text: The last manager takes over by itself
      - text: '`docker service scale` still works there'
    explanation: >-
      Containers need no manager to keep running. Every change needs the quorum, and replacing a task is a change.
