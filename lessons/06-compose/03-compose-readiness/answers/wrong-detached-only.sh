#!/bin/bash
# fails: script-waits
# says: a test that ran then would fail
# mistake: up-does-not-wait
sed -i \
  -e '/^  db:/a\    healthcheck: { test: "wget -q --spider 127.0.0.1:5432", interval: 1s, retries: 30 }' \
  -e 's/depends_on: \[db\]/depends_on: { db: { condition: service_healthy } }/' \
  -e 's/depends_on: \[migrate\]/depends_on: { migrate: { condition: service_completed_successfully } }/' \
  compose.yaml
./start.sh
