hints:
  - >-
    `docker update` takes all the options at once. If it complains about swap, give `--memory-swap` the same value as
    `--memory`.
  - >-
    `docker inspect thumbnails` shows `OOMKilled`, and its command shows how much it wants. Raise the limit, then
    `docker start -a thumbnails`.
