questions:
  - id: du
    kind: one
    prompt: '`du` inside a container counts 8 MB, and its image is 60 MB. Where is the rest?'
    choices:
      - text: In files that later layers hide or replace
        correct: true
      - text: In the build cache
      - text: In the container's log
    explanation: A container sees only the top version of each file. The image holds every version.

  - id: costly
    kind: several
    prompt: Which of these store a large file a second time, when they come in a later step than its `COPY`?
    choices:
      - text: '`RUN chmod +x` on it'
        correct: true
      - text: '`RUN mv` on it'
        correct: true
      - text: '`RUN cat` on it'
    explanation: >-
      Any change, even to its name or mode, puts the whole file in the new layer. Reading costs nothing.
