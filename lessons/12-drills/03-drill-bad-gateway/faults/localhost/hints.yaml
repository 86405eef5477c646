hints:
  - >-
    Whose `127.0.0.1` is that?
