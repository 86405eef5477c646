hints:
  - >-
    The shape is `docker run --name NAME IMAGE:TAG COMMAND`, and `echo` is the command that prints.
  - >-
    If Docker says that the name is in use, an earlier try has it. Remove that with `docker rm {{name}}`.
