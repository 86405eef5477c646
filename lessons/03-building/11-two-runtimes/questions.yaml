questions:
  - id: react
    kind: one
    prompt: >-
      A React front end is compiled to static files, which a Django server hands out. What does the running container
      need?
    choices:
      - text: Node and Python
      - text: Python only
        correct: true
      - text: Node only
    explanation: Node's work is over once the files exist. Do that in a build stage, and copy them across.

  - id: skipped
    kind: one
    prompt: >-
      A Dockerfile has two stages, and the last starts from `debian` and copies nothing from the first. What does
      `docker build` do with the first?
    choices:
      - text: Merges it into the image
      - text: Builds it as a second image
      - text: Skips it
        correct: true
    explanation: BuildKit builds only what the target needs. Name it with `--target` to get an image of it.
