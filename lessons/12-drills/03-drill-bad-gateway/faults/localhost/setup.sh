#!/bin/bash
set -e
sed -i 's/api:7000/127.0.0.1:7000/' proxy/default.conf
docker compose up -d
