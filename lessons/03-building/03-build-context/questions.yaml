questions:
  - id: which-file
    kind: one
    prompt: You run `docker build -f ops/Dockerfile app`. Which file does `COPY main.py /` copy?
    choices:
      - text: '`ops/main.py`'
      - text: '`app/main.py`'
        correct: true
      - text: '`main.py` in the current folder'
    explanation: Sources start at the context, here `app`. Where the Dockerfile lies makes no difference.

  - id: anchored
    kind: one
    prompt: '`.dockerignore` has the single line `node_modules`. Which folders are still sent?'
    choices:
      - text: '`node_modules`'
      - text: '`web/node_modules`'
        correct: true
      - text: Neither
    explanation: Patterns start at the top of the context. `**/node_modules` hides both.
