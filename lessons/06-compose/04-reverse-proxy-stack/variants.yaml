# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `init` of `api` in `compose.yaml`
    reason: An init only makes the container stop sooner, and the exercise does not ask for one.
  - variant: without `networks` of `worker` in `compose.yaml`
    reason: The worker then has the networks of `api`, and the exercise allows that.
