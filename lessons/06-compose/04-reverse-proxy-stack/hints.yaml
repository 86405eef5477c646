hints:
  - >-
    Copy `api` to make `worker`, and take `ports` out of both. The proxy's paths start with `./` now, since the file is
    one folder up.
  - >-
    Declare `front` and `back` at the top level. `proxy` is on the first, `db` and `worker` on the second, and `api` on
    both.
