hints:
  - >-
    It exited with 0, so PID 1 believed that its work was done. Read `docker run --rm busybox httpd --help`.
