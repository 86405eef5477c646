questions:
  - id: copy-after-user
    kind: one
    prompt: After `USER app`, you write `COPY settings.ini /etc/`. Who owns the file?
    choices:
      - text: root
        correct: true
      - text: '`app`'
      - text: Whoever owned it on your machine
    explanation: '`USER` affects what is run. Only `--chown` affects what is copied.'

  - id: final
    kind: one
    prompt: An image ends with `USER 10001`. Can it still be run as root?
    choices:
      - text: Yes, with `docker run --user 0`
        correct: true
      - text: Only with `--privileged`
      - text: 'No'
    explanation: >-
      `USER` is a default. It guards against a break-in through the app, not against whoever runs Docker. `docker exec
      -u 0` is handy for debugging.
