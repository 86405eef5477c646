hints:
  - >-
    The ports agree. Now look at the address that it listens on, and at where that comes from.
