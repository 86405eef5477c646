hints:
  - >-
    The script is there, so the missing file is the one that runs it. Look at `cat -A start.sh`.
