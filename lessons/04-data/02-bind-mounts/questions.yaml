questions:
  - id: missing-file
    kind: one
    prompt: 'You run with `-v ./nginx.conf:/etc/app.conf`, and the host has no `nginx.conf`. What happens?'
    choices:
      - text: Docker refuses, since the source is missing
      - text: The image's `/etc/app.conf` is copied to the host
      - text: Docker makes a folder named `nginx.conf` on the host
        correct: true
    explanation: >-
      `-v` takes any missing source for a folder. If the image has a file at the target, the start then fails with "not
      a directory".

  - id: filled
    kind: one
    prompt: The image has files in `/data`. Over which mount can the container still see them?
    choices:
      - text: A new, empty volume
        correct: true
      - text: An empty folder of the host
      - text: A tmpfs
    explanation: >-
      Docker copies the image's files into an empty volume when it is mounted. It never does that for the other two.
