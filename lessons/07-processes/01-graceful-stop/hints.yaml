hints:
  - >-
    Two things must be true: the script handles SIGTERM, and the signal reaches the script. Compare `worker.sh` with
    `ticker.sh` for the first.
  - >-
    A `trap` alone is not enough while `sleep 60` runs in the foreground. Put it in the background, and `wait`.
  - >-
    The Dockerfile's `CMD` is in the shell form, so PID 1 is `/bin/sh` and not your script. Rebuild after every change.
