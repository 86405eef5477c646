hints:
  - >-
    The file shows in `docker diff`, so it is in the writable layer. Read the mount's target letter by letter.
