questions:
  - id: ends-at-once
    kind: one
    prompt: '`docker run -d debian` prints an id, yet `docker ps` shows nothing. Why?'
    choices:
      - text: '`docker ps` hides detached containers'
      - text: Its shell had no input, so it ended
        correct: true
      - text: The image is broken
    explanation: The container ran, and its main process finished. `docker ps -a` shows it with exit code 0.

  - id: pipe
    kind: one
    prompt: Which command counts the lines of the host's `big.csv`?
    choices:
      - text: '`docker run busybox wc -l < big.csv`'
      - text: '`docker run -t busybox wc -l < big.csv`'
      - text: '`docker run -i busybox wc -l < big.csv`'
        correct: true
    explanation: Only `-i` passes your input on. With `-it`, Docker refuses, since a file is not a terminal.
