hints:
  - >-
    Write the `COPY` as seen from the top of the workspace, where the folder is called `site`. Leave its target, `/www`,
    as it is.
  - >-
    Two lines in `.dockerignore` are enough, if each starts with `**/`.
