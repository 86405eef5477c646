#!/bin/bash
sed -i 's|^COPY .*|COPY site /www|' docker/site.Dockerfile
printf '%s\n' '**/.env' '**/*.bak' logs >.dockerignore
docker build -t site -f docker/site.Dockerfile .
