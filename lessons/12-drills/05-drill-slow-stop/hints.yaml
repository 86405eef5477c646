hints:
  - >-
    Three things must hold: the right signal is sent, it goes to the right process, and that process handles it.
    `docker top` on a running container shows which is PID 1.
