hints:
  - >-
    The engine said "permission denied". Look at `ls -l start.sh`.
