hints:
  - >-
    The script has `127.0.0.1` on the wrong side. The server should listen on every address, and `-p` should name the
    loopback.
  - >-
    `reader` cannot use the host's loopback. Find the address of `weather` with `docker inspect`, and use the port that
    it listens on.
