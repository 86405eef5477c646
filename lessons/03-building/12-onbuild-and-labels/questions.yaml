questions:
  - id: generations
    kind: one
    prompt: A has an `ONBUILD`. B is built from A, and C from B. In which build does the trigger run?
    choices:
      - text: A's
      - text: B's
        correct: true
      - text: B's and C's
    explanation: >-
      It runs once, in the direct child, and is then cleared. C has its result only because it has B's layers.

  - id: layers
    kind: several
    prompt: Which of these add a layer with files to an image?
    choices:
      - text: '`COPY`'
        correct: true
      - text: '`LABEL`'
      - text: '`ENV`'
      - text: '`RUN`'
        correct: true
    explanation: "`LABEL`, `ENV`, `CMD`, `EXPOSE` and `USER` change only the image's settings."
