#!/bin/sh
echo ready

while true; do
  sleep 60
done
