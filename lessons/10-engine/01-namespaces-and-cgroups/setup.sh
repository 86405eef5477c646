#!/bin/bash
set -e
cd "$(mktemp -d)"
mkdir inbox www
cp /.slipway/busybox httpd
echo 'combination {{page}}' >www/index.html
chmod 755 .
tar -c . | docker import - sealed
docker run -d --name sealed sealed /httpd -f -p 127.0.0.1:7000 -h /www
