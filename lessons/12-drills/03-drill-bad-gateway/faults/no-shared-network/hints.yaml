hints:
  - >-
    The name is spelt correctly, and does not resolve. The Engine tab shows which networks each container is on.
