#!/bin/bash
# fails: counts
# says: means that container itself
# mistake: localhost-is-the-container
cat >compose.yaml <<'END'
services:
  site: { image: python, volumes: ['./counter:/app'], command: python /app/counter.py, ports: ['{{port}}:8000'] }
  tally: { image: redis }
END
docker compose -p {{project}} up -d
