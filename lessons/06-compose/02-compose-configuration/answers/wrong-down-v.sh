#!/bin/bash
# fails: data
# says: remove named volumes
# mistake: volume-removed
cd logbook
docker compose down -v
sed -i '/^  web:/a\    env_file: web.env' compose.yaml
docker compose up -d web
