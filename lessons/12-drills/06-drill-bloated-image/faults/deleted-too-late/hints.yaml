hints:
  - >-
    A step makes a large file, and the next one deletes it. Which layer is it in?
