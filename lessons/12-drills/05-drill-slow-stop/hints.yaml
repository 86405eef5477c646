hints:
  - >-
    Three things must hold: the right signal is sent, it goes to the right process, and that process handles it. After
    `docker start try`, `docker exec try cat /proc/1/cmdline | xargs -0` shows what PID 1 is.
