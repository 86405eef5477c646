# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `--chmod=755` of `COPY worker.sh /` in `Dockerfile`
    reason: The script in the workspace is already executable.
