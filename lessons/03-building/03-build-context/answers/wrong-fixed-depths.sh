#!/bin/bash
# fails: future-proof
# says: old/list.bak
# mistake: private-file-shipped
sed -i 's|^COPY .*|COPY site /www|' docker/site.Dockerfile
printf '%s\n' '**/.env' '*.bak' '*/*.bak' '*/*/*.bak' '*/*/*/*.bak' >.dockerignore
docker build -f docker/site.Dockerfile -t site .
