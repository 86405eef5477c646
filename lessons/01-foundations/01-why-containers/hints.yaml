hints:
  - >-
    `cat FILE` prints a file. The shape of the command is `docker run --rm IMAGE COMMAND > FILE`.
  - >-
    For the first, the image is `old-invoices` and the command is `cat /etc/os-release`.
