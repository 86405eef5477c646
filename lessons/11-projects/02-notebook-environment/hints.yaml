hints:
  - >-
    As root: compile the locale, `useradd --create-home`, and make `work` with `install -d -o`. Then `ENV`, `USER`,
    `WORKDIR` and `CMD`.
  - >-
    The command is `jupyter notebook --ip 0.0.0.0 --no-browser`. The token, the port, the volume and the limit all
    belong to `docker run`.
