hints:
  - >-
    PID 1 is `/bin/sh -c`. Nobody wrote that, so which line of the Dockerfile brought it in?
