hints:
  - >-
    In the PORTS column, the host's port is left of the arrow. Which is it?
