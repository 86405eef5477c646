hints:
  - >-
    Save `docker image inspect "$1" | jq '.[0].Config'` in a variable. `jq '.Entrypoint | length'` gives 0 for both
    `null` and `[]`.
  - >-
    The slices are `.Cmd[:1]` and `.Cmd[1:]`.
