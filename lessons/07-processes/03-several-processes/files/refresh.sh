#!/bin/sh
while true; do
  echo "Tide at {{station}}, as of $(date +%T)" >/usr/share/nginx/html/index.html
  sleep 5
done
