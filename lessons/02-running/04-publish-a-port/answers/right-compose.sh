#!/bin/bash
cat >compose.yaml <<'YAML'
services:
  site:
    image: nginx
    container_name: web
    ports: ['8080:80']
YAML
docker compose up -d
