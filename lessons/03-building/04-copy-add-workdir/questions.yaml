questions:
  - id: folder
    kind: one
    prompt: '`src` holds `main.py`. After `COPY src /app`, where is that file?'
    choices:
      - text: '`/app/main.py`'
        correct: true
      - text: '`/app/src/main.py`'
      - text: It depends on whether `/app` exists
    explanation: A folder's contents are copied, never the folder itself. Here `COPY` is unlike `cp -r`.

  - id: unpacks
    kind: one
    prompt: Which of these does a plain `ADD` unpack?
    choices:
      - text: '`data.tar.gz` in the context'
        correct: true
      - text: '`data.zip` in the context'
      - text: '`https://example.com/data.tar.gz`'
    explanation: Only tar archives, and only local ones.
