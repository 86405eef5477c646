#!/bin/bash
docker rm -f weather reader 2>/dev/null
docker run -d --name weather -p 127.0.0.1:{{port}}:8000 -v ./forecast:/www:ro busybox httpd -f -p 0.0.0.0:8000 -h /www
address=$(docker inspect --format '{{.NetworkSettings.Networks.bridge.IPAddress}}' weather)
docker run --name reader busybox wget -qO- "$address:8000"
