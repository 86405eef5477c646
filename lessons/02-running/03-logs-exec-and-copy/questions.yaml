questions:
  - id: after-a-crash
    kind: several
    prompt: A container has crashed and is stopped. Which commands still work on it?
    choices:
      - text: '`docker logs`'
        correct: true
      - text: '`docker exec`'
      - text: '`docker cp`'
        correct: true
      - text: '`docker diff`'
        correct: true
    explanation: >-
      Its log and its files are still there. `exec` adds a process to a running container, and there is none.

  - id: empty-log
    kind: one
    prompt: >-
      An app writes its log to `/var/log/app.log`, and `docker logs` shows nothing. What is the usual remedy?
    choices:
      - text: Have the app write to standard output
        correct: true
      - text: Add `-f`
      - text: Change the log driver
    explanation: >-
      A driver receives only standard output and standard error. The nginx image links its log files to `/dev/stdout`
      and `/dev/stderr` for that reason.
