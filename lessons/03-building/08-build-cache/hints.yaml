hints:
  - >-
    The install needs only `requirements.txt`. Copy that alone above it, and the rest below it.
  - >-
    `ARG` and the `LABEL` that uses it can go last of all. Build with `docker build -t sizer app`.
