#!/bin/bash
set -e
sed -i 's/api:7000/api:{{port}}/' proxy/default.conf
docker compose up -d
