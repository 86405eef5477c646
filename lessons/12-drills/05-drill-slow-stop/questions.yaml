questions:
  - id: evidence
    kind: one
    prompt: A container that you stopped shows `Exited (137)`. What does that tell you?
    choices:
      - text: It had not exited when the grace period ran out
        correct: true
      - text: Its handler failed
      - text: It shut down cleanly
    explanation: '137 is SIGKILL. Either the first signal never reached a handler, or the handler was too slow.'

  - id: longer
    kind: one
    prompt: A service needs half a minute to save its work. What do you change?
    choices:
      - text: '`STOPSIGNAL`'
      - text: '`stop_grace_period` in Compose, or `--stop-timeout`'
        correct: true
      - text: Its restart policy
    explanation: The default is ten seconds, whatever the handler is in the middle of.
