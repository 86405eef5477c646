# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `rm -f charts/tides.txt`
    reason: It only removes the file of an earlier try.
