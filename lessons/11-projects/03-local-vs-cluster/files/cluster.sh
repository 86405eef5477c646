#!/bin/bash
# Runs each step of the job in a container of its own.
docker volume rm -f shared >/dev/null
node() { docker run --rm --memory 48m --memory-swap 48m -v shared:/shared job "$@"; }

for partition in 0 1; do
  node work $partition || { echo "worker $partition exited with $?" && exit 1; }
done
node collect
