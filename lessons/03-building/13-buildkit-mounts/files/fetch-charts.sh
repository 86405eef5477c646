#!/bin/sh
set -eu
holder=$(sha256sum </run/secrets/licence | cut -c 1-8)
mkdir -p /var/cache/charts /charts

if [ -f /var/cache/charts/charts.pack ]; then
  echo 'from the cache' >/charts/origin
else
  echo 'downloaded' >/charts/origin
  seq 100000 >/var/cache/charts/charts.pack
fi
echo "North Sea, licensed to $holder" >/charts/index
