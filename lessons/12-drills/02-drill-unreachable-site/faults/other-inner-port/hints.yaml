hints:
  - >-
    Compare the port right of the arrow with the one that the server listens on.
