hints:
  - >-
    Drop the second `COPY` and the `rm`. One `RUN` can have several `--mount` options.
  - >-
    Build with `docker build --secret id=licence,src=licence.key -t charts .`
