questions:
  - id: change-it
    kind: one
    prompt: A running container has `LOG_LEVEL=info`. How does its main process come to have `debug`?
    choices:
      - text: '`docker exec -e LOG_LEVEL=debug`'
      - text: Edit the env file, then `docker restart`
      - text: Remove the container, and run a new one with that value
        correct: true
    explanation: >-
      The file is read once, by `docker run`. `exec -e` sets the variable only for the extra process that it starts.

  - id: who-wins
    kind: one
    prompt: The image sets `MODE=a`. You run it with `-e MODE=b --env-file f`, and `f` says `MODE=c`. What is `MODE`?
    choices:
      - text: '`a`'
      - text: '`b`'
        correct: true
      - text: '`c`'
    explanation: '`-e` beats a file wherever it stands on the line, and both beat the image.'
