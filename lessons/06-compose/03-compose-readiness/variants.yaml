# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `docker compose down`
    reason: It only removes the containers of an earlier try.
