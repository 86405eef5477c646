hints:
  - >-
    One `WORKDIR`, then a line for each row of the table, then `CMD`. Only one of those lines is an `ADD`.
  - >-
    `start.sh` is not executable in your workspace. `COPY --chmod=755 start.sh .` and `CMD ["./start.sh"]` will run it.
