hints:
  - >-
    `docker history payments:old` names the file. In a layer its path has no leading slash, as in `etc/…`.
  - >-
    Copy only `pay.sh`, and drop the `ENV`. The script then looks in `/run/secrets/api-key`, so mount the file there.
