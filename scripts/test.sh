#!/bin/sh
# Runs every test. Any arguments go to Vitest, and then the course is left out.
set -eu
npx vitest run "$@"
[ $# -gt 0 ] || node bin/slipway.js lessons test --network offline --data-dir test-results/lessons-data
