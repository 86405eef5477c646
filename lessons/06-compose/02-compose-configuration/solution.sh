#!/bin/bash
cd ~/workspace/logbook
echo WEB_PORT={{port}} >.env
cat >compose.yaml <<'END'
services:
  web:
    image: busybox
    init: true
    command: httpd -f -h /entries
    ports: ['${WEB_PORT}:80']
    env_file: web.env
    volumes: ['entries:/entries:ro']
  archive:
    image: busybox
    init: true
    command: httpd -f -h /entries
    networks: [vault]
    volumes: ['entries:/entries']
  debug:
    image: busybox
    init: true
    command: sleep infinity
    profiles: [tools]
networks:
  vault:
volumes:
  entries:
END
docker compose up -d
docker compose stop debug
cd ~/workspace
