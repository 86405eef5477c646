questions:
  - id: volume-instruction
    kind: one
    prompt: What does `VOLUME /data` in a Dockerfile do?
    choices:
      - text: Shares the host's `/data` with the container
      - text: Gives each container an anonymous volume at `/data`, unless something else is mounted there
        correct: true
      - text: Makes a volume named `data`
    explanation: A Dockerfile can name neither a host path nor a volume. That is left to whoever runs the image.

  - id: seed-ignored
    kind: one
    prompt: >-
      You add a table to the seed file, and make a new container on the same named volume. The table is not there. Why?
    choices:
      - text: Seeds run only when the data folder is empty
        correct: true
      - text: The file must be in the image
      - text: The container needs a restart
    explanation: >-
      Otherwise every start would run them against live data. Changes to an existing database are a job for migrations.
