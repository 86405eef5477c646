hints:
  - >-
    One file, with three keys: `log-driver`, `labels`, which is a list, and `live-restore`.
  - >-
    The order is: run `witness`, write the file, reload, see `Live Restore Enabled: true` in `docker info`, and restart.
