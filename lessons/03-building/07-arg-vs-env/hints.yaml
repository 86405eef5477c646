hints:
  - >-
    One `ARG` goes above `FROM`, and the other below it.
  - >-
    The container needs both values as variables, so set both with `ENV`, one of them from the `ARG`. Then let `sh -c`
    print them.
