hints:
  - >-
    `mkdir` makes a folder. Leave the shell with Ctrl-P Ctrl-Q; if you typed `exit`, `docker start bench` brings it
    back.
  - >-
    `--rm` acts when a container ends. Attach to `visitor` and type `exit`, or stop it.
