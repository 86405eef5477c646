hints:
  - >-
    `docker history atlas` gives the weight of each step. Find the one that is heavier than it has any right to be.
