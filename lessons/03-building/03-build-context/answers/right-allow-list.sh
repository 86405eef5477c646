#!/bin/bash
sed -i 's|COPY ../www|COPY ./site/|' docker/site.Dockerfile
printf '%s\n' '*' '!site' 'site/**/.env' 'site/**/*.bak' >.dockerignore
docker build -t site --file docker/site.Dockerfile "$PWD"
