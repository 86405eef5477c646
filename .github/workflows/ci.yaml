# This workflow has never been run on GitHub. The script that it calls has been run only on Debian.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          # scripts/test.sh tests the lessons that changed in the last 20 commits, so it needs the one before those too.
          fetch-depth: 21
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      # The script needs root to install the packages that the tests use. Git must then trust another user's checkout.
      - run: sudo git config --system --add safe.directory "$PWD"
      - run: sudo env "PATH=$PATH" .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots
          path: test-results/*.png
          if-no-files-found: ignore
