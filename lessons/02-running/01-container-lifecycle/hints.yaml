hints:
  - >-
    Each task is one command from the diagram, and none of them is `run`.
  - >-
    In order: `start`, `pause`, `rm -f` and `create`.
