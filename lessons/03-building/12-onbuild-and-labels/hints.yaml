hints:
  - >-
    Start from `nginx`, which serves `/usr/share/nginx/html`. The child inherits its command.
  - >-
    Write the `COPY` as a team would, from `pages`, and put `ONBUILD` in front. Try it with `docker build -t try
    example`.
