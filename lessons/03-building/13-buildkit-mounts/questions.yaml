questions:
  - id: safe
    kind: one
    prompt: A build needs a token. Which way keeps it out of the image?
    choices:
      - text: '`ARG TOKEN`, with `--build-arg`'
      - text: '`COPY` it, use it, and delete it in the next step'
      - text: '`RUN --mount=type=secret`'
        correct: true
    explanation: The first shows in the history, and the second stays in the layer that copied it.

  - id: cache-use
    kind: one
    prompt: What belongs in a cache mount?
    choices:
      - text: The archives that a package manager downloads
        correct: true
      - text: The installed packages that the program imports
      - text: A password
    explanation: >-
      Nothing in it reaches the image, so it suits only what can be fetched again. Other builds on the same builder can
      mount it too.
