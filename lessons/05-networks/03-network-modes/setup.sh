#!/bin/bash
set -e
docker network create plant
docker run -d --name store redis
docker run -d --name legacy --init --network plant busybox sleep infinity
docker run -d --name boiler busybox sh -c 'echo "pressure {{reading}}" >/tmp/index.html; exec httpd -f -p 127.0.0.1:9100 -h /tmp'
