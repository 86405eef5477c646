#!/bin/bash
# fails: script-waits
# says: A `sleep` is a guess
# mistake: sleep-instead-of-waiting
# start.sh sleeps 10 seconds and never looks at web's health.
sed -i 's/^  db:/&\n    healthcheck:\n      test: wget -q --spider 127.0.0.1:5432\n      interval: 1s\n      retries: 30/; s/depends_on: \[db\]/depends_on: {db: {condition: service_healthy}}/; s/depends_on: \[migrate\]/depends_on: {migrate: {condition: service_completed_successfully}}/' compose.yaml
echo 'sleep 10' >> start.sh
./start.sh
