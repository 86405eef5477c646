questions:
  - id: which-rerun
    kind: several
    prompt: The steps are `COPY a /`, `RUN one`, `COPY b /` and `RUN two`. You edit `b`. Which run again?
    choices:
      - text: '`RUN one`'
      - text: '`COPY b /`'
        correct: true
      - text: '`RUN two`'
        correct: true
    explanation: The changed step and everything below it. The cache does not ask whether `two` reads `b`.

  - id: clone
    kind: one
    prompt: >-
      `RUN git clone URL` is in your Dockerfile, and new commits have been pushed. What does a rebuild on the same
      machine contain?
    choices:
      - text: The old commits
        correct: true
      - text: The new commits
      - text: Nothing, since the build fails
    explanation: >-
      The text of the step is the same, so it is reused. Name a commit in the step, so that the text changes when you
      mean it to.
