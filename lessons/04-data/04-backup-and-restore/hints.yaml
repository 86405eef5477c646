hints:
  - >-
    For the photos: `docker run --rm -i -v uploads:/to busybox tar -xz -C /to`, with the archive as its input.
  - >-
    Give `orders` a password, and a named volume at the path that you saw above. Wait for it as the lesson did, and then
    run `docker exec -i orders psql -U postgres < backups/orders.sql`.
