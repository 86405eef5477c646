#!/bin/bash
# fails: counts
# says: Docker picks the host port
# mistake: random-host-port
cat >compose.yaml <<'END'
name: {{project}}
services:
  site:
    build: counter
    ports: ['{{port}}']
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
