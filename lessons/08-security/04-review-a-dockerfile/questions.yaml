questions:
  - id: exact
    kind: one
    prompt: Which `FROM` is certain to give the same bytes next year?
    choices:
      - text: '`python:latest`'
      - text: '`python:3.13-slim`'
      - text: '`python:3.13-slim@sha256:…`'
        correct: true
    explanation: >-
      A version tag is rebuilt with each security update, which is often what you want. A digest never moves, so
      someone, or a bot, must update it.

  - id: worst
    kind: one
    prompt: You may block the merge for only one of these. Which cannot be put right by a later commit?
    choices:
      - text: The packages are installed after the code is copied
      - text: The key is in the image, which CI pushes to a public registry
        correct: true
      - text: The image has no health check
    explanation: The others cost time. A published secret stays published.
