hints:
  - >-
    `docker load -i meter.tar` prints the name of what it loaded.
  - >-
    Run a container that writes the file, with the `>` inside `sh -c '…'`. That one container can be both committed and
    exported.
