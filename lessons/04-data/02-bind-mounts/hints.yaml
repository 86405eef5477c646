hints:
  - >-
    Mount `./app/src`, not `./app`, so that the image's `node_modules` stays in view.
  - >-
    Besides `-d` and `--name`, you need `-p`, `-v …:ro` and `--tmpfs`.
