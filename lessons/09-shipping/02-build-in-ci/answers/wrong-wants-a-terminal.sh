#!/bin/bash
# fails: good-commit
# says: has no terminal
# mistake: no-terminal-in-ci
printf '%s\n' 'set -e' 'docker build -t candidate .' 'docker run --rm -it candidate /app/test.sh' >ci.sh
