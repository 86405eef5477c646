hints:
  - >-
    `wget -qO- 127.0.0.1:9100` is the command for `gauge`. What matters is whose `127.0.0.1` that is.
  - >-
    `store` is not on `plant` yet. One `docker network connect` can both put it there and give it the alias.
