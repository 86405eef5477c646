# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `init` of `web` in `compose.yaml`
    reason: An init only makes the container stop sooner, and the exercise does not ask for one.
  - variant: without `init` of `archive` in `compose.yaml`
    reason: An init only makes the container stop sooner, and the exercise does not ask for one.
  - variant: without `init` of `debug` in `compose.yaml`
    reason: An init only makes the container stop sooner, and the exercise does not ask for one.
  - variant: without `command` of `debug` in `compose.yaml`
    reason: The exercise leaves `debug` stopped, and says nothing of what it runs.
