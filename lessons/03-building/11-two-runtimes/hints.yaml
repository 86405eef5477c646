hints:
  - >-
    One `FROM`, for Node. That image is Debian underneath, so it has `apt-get`.
  - >-
    Install `python3` as you installed `jq` in your first Dockerfile, then `COPY *.js *.py ./` into a `WORKDIR`.
