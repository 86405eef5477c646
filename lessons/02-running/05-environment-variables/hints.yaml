hints:
  - >-
    You can give `--env-file` and `-e` in one command, and one of them always wins.
  - >-
    Add `-d` and `--name`, and put nothing after the image's name. `docker rm -f staging` clears away an earlier try.
