hints:
  - >-
    `alpha` has to stay running, so its main command must never end. `beta` needs the opposite: a command that ends at
    once, such as `true`.
  - >-
    Start `alpha` the way that you started `third`. Once it runs, `docker exec` can make the file inside it, for
    instance with `touch`.
  - >-
    Leave `--rm` off `beta`: it has to exist afterwards. If a name is taken by an earlier try, free it with `docker rm
    -f NAME`.
