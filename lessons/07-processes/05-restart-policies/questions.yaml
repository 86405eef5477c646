questions:
  - id: order
    kind: one
    prompt: '`app` and `db` both have `--restart always`. After a reboot, which starts first?'
    choices:
      - text: The one that was made first
      - text: '`db`, if `app` connects to it'
      - text: Either
        correct: true
    explanation: >-
      Policies know nothing of each other. `app` must wait or retry; if it exits instead, its policy tries again.

  - id: hung
    kind: one
    prompt: A program hangs, but does not exit. Which policy restarts it?
    choices:
      - text: '`always`'
      - text: '`on-failure`'
      - text: None
        correct: true
    explanation: A policy acts only when PID 1 ends. A program that knows that it is stuck should exit.
