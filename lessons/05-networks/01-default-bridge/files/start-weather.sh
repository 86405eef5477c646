#!/bin/bash
docker rm -f weather 2>/dev/null
docker run -d --name weather -p {{port}}:8000 -v ./forecast:/www:ro busybox httpd -f -p 127.0.0.1:8000 -h /www
