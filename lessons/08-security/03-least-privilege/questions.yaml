questions:
  - id: permission
    kind: one
    prompt: A container fails with "Operation not permitted", and works with `--privileged`. What do you ship?
    choices:
      - text: '`--privileged`, with a comment'
      - text: The one `--cap-add` or `--device` that it turns out to need
        correct: true
      - text: '`--user root`'
    explanation: '`--privileged` is a way to learn that rights are the problem. It is not the fix.'

  - id: read-only-volumes
    kind: several
    prompt: With `--read-only`, where can a container still write?
    choices:
      - text: In a volume
        correct: true
      - text: In a tmpfs
        correct: true
      - text: In its writable layer
    explanation: 'The option covers the root file system only. A mount is writable unless it has `:ro` of its own.'
