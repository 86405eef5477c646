hints:
  - >-
    PID 1 is the entrypoint script, and the mailer is its child. How should such a script end?
