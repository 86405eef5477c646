hints:
  - >-
    The mailer is PID 1, and handles SIGTERM. Is that the signal which this image is sent?
