questions:
  - id: riddle
    kind: several
    prompt: >-
      A container says `exec /app: no such file or directory`, and you can see `/app` in the image. Which could be the
      cause?
    choices:
      - text: '`/app` is dynamically linked, and its loader is missing'
        correct: true
      - text: '`/app` is a script whose `#!` line names a shell that is missing'
        correct: true
      - text: '`/app` has no execute bit'
    explanation: The message is about what runs the file. A missing execute bit says "permission denied".

  - id: shell-form
    kind: one
    prompt: Why does `CMD /server` fail on `scratch`, when `CMD ["/server"]` works?
    choices:
      - text: It is run by `/bin/sh -c`, and there is no `/bin/sh`
        correct: true
      - text: '`scratch` allows only `ENTRYPOINT`'
      - text: There is no `PATH`
    explanation: The shell form always needs a shell in the image.
