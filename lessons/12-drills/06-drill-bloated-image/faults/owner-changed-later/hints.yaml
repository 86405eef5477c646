hints:
  - >-
    A step that adds no file weighs 5 MB. What does copy-on-write do when only a file's owner changes?
