hints:
  - >-
    Create a network first, with any name. Then decide which of the three containers belong on it.
  - >-
    Start `cache` and `app` with `--network`. If you connect `cache` afterwards, it is still on `bridge` as well, where
    `outsider` can reach it. The Engine tab shows who is on what.
