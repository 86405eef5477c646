hints:
  - >-
    The error went to standard error, so a plain `| grep` does not see it. Try `docker logs till 2>&1 | grep ERROR`.
  - >-
    `docker cp till:PATH receipt.txt` fetches the file, and `docker exec till rm PATH` deletes one.
