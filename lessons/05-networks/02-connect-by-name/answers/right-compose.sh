#!/bin/bash
cat >compose.yaml <<'YAML'
services:
  store: { image: redis, container_name: cache }
  client: { image: busybox, container_name: app, command: sleep 1000 }
  other: { image: busybox, container_name: outsider, command: sleep 1000, network_mode: none }
YAML
docker compose up -d
