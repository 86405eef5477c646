questions:
  - id: no-exec
    kind: one
    prompt: A script ends with `"$@"` instead of `exec "$@"`. What goes wrong?
    choices:
      - text: The command does not run
      - text: The command loses its arguments
      - text: The shell stays PID 1, and does not pass `docker stop` on
        correct: true
    explanation: It works until you stop it. Then Docker waits ten seconds, and kills it.

  - id: marker
    kind: one
    prompt: Where does the marker for "this volume has been set up" belong?
    choices:
      - text: In `/tmp`
      - text: In the image
      - text: In the volume
        correct: true
    explanation: >-
      It must last exactly as long as the data. Anywhere else, a new container repeats the work or a new volume misses
      it.
