#!/bin/bash
cat >compose.yaml <<'END'
services:
  site: { build: { context: ./counter }, ports: [{ target: 8000, published: '{{port}}' }], environment: [REDIS_HOST=tally] }
  tally: { image: 'redis:8.0' }
  robot: { image: busybox, command: [sleep, infinity] }
END
docker compose -p {{project}} up -d --scale robot={{robots}}
