#!/bin/sh
# For daily work: the unit tests, and the lessons whose files differ from the last commit, or from the one named.
set -eu
npx vitest run --project unit
ids=$({ git diff --name-only "${1:-HEAD}" -- lessons && git ls-files --others --exclude-standard lessons; } |
  cut -d / -f 1-3 | sort -u | while read -r folder; do
  [ ! -f "$folder/lesson.md" ] || basename "$folder" | sed 's/^[0-9]*-//'
done)
# shellcheck disable=SC2086 # one argument for each id
[ -z "$ids" ] || node bin/slipway.js lessons test --network offline --data-dir test-results/lessons-data $ids
