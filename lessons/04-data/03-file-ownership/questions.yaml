questions:
  - id: same-name
    kind: one
    prompt: >-
      The host has `sam` with uid 1000, and the image has `sam` with uid 999. The container's `sam` writes to a bind
      mount. Who owns the file on the host?
    choices:
      - text: '`sam`'
      - text: Whoever has uid 999 there, if anyone does
        correct: true
      - text: root
    explanation: A file stores a number. Each side looks up its own name for it.

  - id: fix
    kind: several
    prompt: Which are sound ways to let a container write to your folder?
    choices:
      - text: Run it with your uid
        correct: true
      - text: '`chmod 777` the folder'
      - text: Build the image with an account that has your uid
        correct: true
    explanation: '`777` lets everyone on the machine write there, and the files still belong to someone else.'
