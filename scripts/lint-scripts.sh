#!/bin/sh
# Runs shellcheck on every shell script in the repository, and checks the syntax of every Perl program.
set -eu
sh scripts/need.sh shellcheck

# Prints the files that have this extension, or whose first line names this interpreter.
scripts_of() {
  git ls-files --cached --others --exclude-standard | while read -r file; do
    [ -f "$file" ] || continue
    case $file in
      *."$1") echo "$file" ;;
      *) if head -n 1 "$file" | grep -Iq "^#!.*$2"; then echo "$file"; fi ;;
    esac
  done
}

scripts_of sh 'sh$' | xargs shellcheck
scripts_of pl perl | xargs -n 1 perl -c
