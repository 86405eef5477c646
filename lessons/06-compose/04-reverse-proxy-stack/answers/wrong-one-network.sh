#!/bin/bash
# fails: apart
# says: Both are on `engraver_default`
# mistake: shared-network
echo 'services: { proxy: { image: nginx }, db: { image: redis, healthcheck: { disable: true } } }' >compose.override.yaml
docker compose up -d proxy db
