hints:
  - >-
    There is a volume at the right path. What is its name, and will the next container get the same one?
