hints:
  - >-
    Start from the trial's file. Its `build` path was relative to that file, and Redis has another name now, which the
    app must be told.
  - >-
    `name:` goes at the top, beside `services:`. `robot` needs `image`, `command` and `scale`.
  - >-
    If you brought it up before you named it, that project still holds the port. Remove it with `docker compose -p
    workspace down`.
