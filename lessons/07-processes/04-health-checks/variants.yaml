# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `--interval=10s` of `HEALTHCHECK CMD ["python", "-c", "import urllib.request as r…` in `Dockerfile`
    reason: The exercise allows any timings.
  - variant:
      without `--start-period=10s` of `HEALTHCHECK CMD ["python", "-c", "import urllib.request as r…` in `Dockerfile`
    reason: The exercise allows any timings.
