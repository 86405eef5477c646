#!/bin/sh
# Runs shellcheck on every shell script in the repository, found by its name or its first line.
set -eu
sh scripts/need.sh shellcheck
git ls-files --cached --others --exclude-standard | while read -r file; do
  [ -f "$file" ] || continue
  case $file in
    *.sh) echo "$file" ;;
    *) if head -n 1 "$file" | grep -Iq '^#!.*sh$'; then echo "$file"; fi ;;
  esac
done | xargs shellcheck
