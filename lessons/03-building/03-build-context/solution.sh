#!/bin/bash
sed -i 's|COPY ../www|COPY site|' docker/site.Dockerfile
printf '%s\n' '**/.env' '**/*.bak' logs >.dockerignore
docker build -t site -f docker/site.Dockerfile .
