#!/bin/bash
set -e
docker run --name making busybox sh -c 'echo 4.2 >/etc/meter-version'
docker commit -c 'CMD ["cat", "/etc/meter-version"]' making acme/meter:4.2
docker save -o meter.tar acme/meter:4.2
docker rm making
docker rmi acme/meter:4.2
