hints:
  - >-
    nginx writes to two folders. The first is in the lesson, and the second is where it keeps its `nginx.pid`.
  - >-
    It starts as root, gives its folders to the user `nginx`, and switches its workers to that user and group. That is
    three capabilities.
