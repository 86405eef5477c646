#!/bin/bash
cat >compose.override.yaml <<'END'
services:
  db: { healthcheck: { test: [CMD, wget, -q, --spider, '127.0.0.1:5432'], interval: 1s, retries: 60 } }
  migrate: { depends_on: { db: { condition: service_healthy } } }
  web: { depends_on: { migrate: { condition: service_completed_successfully } } }
END
cat >>start.sh <<'END'
until docker compose ps web | grep -q '(healthy)'; do sleep 1; done
END
./start.sh
