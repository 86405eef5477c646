# yaml-language-server: $schema=../../.schemas/variants.json
settled:
  - variant: without `echo .env >.dockerignore`
    reason: The Dockerfile copies its files by name, so the key stays out without it.
  - variant: without `WORKDIR /app` in `Dockerfile`
    reason: The exercise does not say which folder the files go in.
  - variant: without `EXPOSE 8000` in `Dockerfile`
    reason: EXPOSE is documentation, and the exercise does not ask for it.
