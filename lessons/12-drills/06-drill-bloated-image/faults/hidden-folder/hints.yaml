hints:
  - >-
    The `COPY` weighs more than the files that `ls` shows. Try `du -ah .`
