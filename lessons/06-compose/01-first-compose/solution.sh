#!/bin/bash
cat >compose.yaml <<'END'
name: {{project}}
services:
  site:
    build: counter
    ports: ['{{port}}:8000']
    environment:
      REDIS_HOST: tally
    init: true
  tally:
    image: redis
  robot:
    image: busybox
    command: sleep infinity
    scale: {{robots}}
    init: true
END
docker compose up -d
