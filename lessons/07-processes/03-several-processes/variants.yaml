# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `trap 'kill $(jobs -p); wait; exit 0' TERM QUIT` in `start.sh`
    reason: A quick stop is good practice, and the exercise does not ask for it.
