#!/bin/sh
trap 'echo "saving my work"; exit 0' TERM

while true; do
  echo tick
  sleep 30 &
  wait $!
done
