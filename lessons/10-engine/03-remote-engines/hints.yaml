hints:
  - >-
    `daemon.json` needs five keys: `hosts`, `tlsverify`, and the three in the table. Keep the Unix socket in `hosts`, or
    plain `docker` stops working.
  - >-
    The context's settings are one argument, joined by commas: `--docker host=tcp://…,ca=…,cert=…,key=…`.
