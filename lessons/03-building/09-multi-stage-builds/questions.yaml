questions:
  - id: carried
    kind: one
    prompt: >-
      The first stage has `ENV MODE=fast` and installs `gcc`. The second starts `FROM debian`. What does the image have?
    choices:
      - text: Both `MODE` and `gcc`
      - text: '`MODE`, but not `gcc`'
      - text: Neither
        correct: true
    explanation: >-
      A stage has its own base and what it copies. It inherits from another only if it starts `FROM` that stage.

  - id: barely
    kind: several
    prompt: Your multi-stage image is barely smaller than before. Which are likely causes?
    choices:
      - text: The last stage starts from the same full image as the first
        correct: true
      - text: The last stage copies the whole project folder, development packages and all
        correct: true
      - text: The first stage is still in the build cache
    explanation: >-
      Only the last stage's base and its own layers count. The cache is on your disk, not in the image.
