hints:
  - >-
    Keep the first and the last stage of `ladder.Dockerfile`. A variable for one command goes in front of it: `RUN
    NAME=value go build …`.
  - >-
    Add `USER 65534` to the last stage, and keep `CMD` in its brackets.
