#!/bin/bash
set -e
docker run -d --name chatbot --init busybox sleep infinity
docker run --name thumbnails --memory 16m --memory-swap 16m busybox dd if=/dev/zero of=/dev/null bs=50M count=1 || true
