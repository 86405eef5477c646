#!/bin/bash
# fails: up
# says: where service names do not exist
# mistake: app-outside-the-project
echo 'services: { tally: { image: redis } }' >compose.yaml
docker compose -p {{project}} up -d
docker run -d --network host -e REDIS_HOST=tally -v ./counter:/app python sh -c 'sed s/8000/{{port}}/ /app/counter.py | python'
until curl -so /dev/null localhost:{{port}}; do sleep 0.3; done
