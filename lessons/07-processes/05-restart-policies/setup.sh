#!/bin/bash
set -e
docker run -d --name storefront --init busybox httpd -f
docker create --name importer --restart always busybox echo imported
docker create --name scratchpad --restart unless-stopped busybox sleep 600
