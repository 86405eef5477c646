#!/bin/bash
# fails: migrate-waits
# says: looks for one program named
# mistake: probe-tool-missing
# The probe is [CMD, "whole command"], so no such program is found and db never turns healthy.
sed -i 's/^  db:/&\n    healthcheck:\n      test: [CMD, "wget -q --spider 127.0.0.1:5432"]\n      interval: 1s\n      retries: 8/; s/depends_on: \[db\]/depends_on: {db: {condition: service_healthy}}/; s/depends_on: \[migrate\]/depends_on: {migrate: {condition: service_completed_successfully}}/' compose.yaml
sed -i 's/up -d/up --wait/' start.sh
./start.sh || true
