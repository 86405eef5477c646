questions:
  - id: read-the-symptom
    kind: one
    prompt: '`docker stop` takes ten seconds, and the exit code is 137. What happened?'
    choices:
      - text: The program spent ten seconds on a clean shutdown
      - text: PID 1 was still running at the end of the wait, and was killed
        correct: true
      - text: SIGTERM ended the program
    explanation: >-
      137 is 128 + 9, SIGKILL. A clean shutdown ends with the program's own code, usually 0, and death by SIGTERM gives
      143.

  - id: who-is-pid-1
    kind: several
    prompt: In an image made from `debian`, which of these make `/server` PID 1?
    choices:
      - text: '`CMD ["/server"]`'
        correct: true
      - text: '`CMD /server`'
      - text: '`CMD exec /server`'
        correct: true
      - text: '`CMD ["sh", "-c", "/server"]`'
    explanation: >-
      The exec form starts the program directly, and `exec` makes a shell give way to it. In the other two, Debian's
      shell stays as PID 1.
