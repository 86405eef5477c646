# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `WORKDIR /app` in `Dockerfile`
    reason: The exercise does not say which folder the files go in.
