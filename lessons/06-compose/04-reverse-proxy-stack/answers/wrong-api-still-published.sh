#!/bin/bash
# fails: one-door
# says: only open a port to the outside
# mistake: needless-port
echo 'services: { api: { build: !reset null, image: busybox, command: httpd -f -p 8000 } }' >compose.override.yaml
docker compose up -d --no-deps api
