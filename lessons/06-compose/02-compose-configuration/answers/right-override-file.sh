#!/bin/bash
# All four changes are made in compose.override.yaml, which Compose merges by itself.
cd logbook
docker compose down
echo WEB_PORT={{port}} > .env
cat > compose.override.yaml <<'E'
services:
  web:
    ports: !override ['$WEB_PORT:80']
    env_file: web.env
  archive:
    networks: [back]
  debug:
    profiles: [tools]
networks:
  back:
E
docker compose up -d
