#!/bin/bash
cd logbook
echo 'WEB_PORT="{{port}}"' >.env
# shellcheck disable=SC2016 # the variable is for Compose
sed -i -e 's/9100/${WEB_PORT:-9100}/' -e '/^  web:/a\    env_file: [web.env]\n    networks: [front]' \
  -e '/^  debug:/a\    profiles: [debug]' -e '$a networks: { front: {} }' compose.yaml
docker compose up -d
docker compose stop debug
