# yaml-language-server: $schema=../../.schemas/hints.json
hints:
  - '`-d` runs a container in the background, and `--name` names it.'
  - '`-p HOST:CONTAINER` publishes a port.'
