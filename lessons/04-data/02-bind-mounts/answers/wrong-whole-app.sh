#!/bin/bash
# fails: running
# says: hides all that the image has there, including `node_modules`
# mistake: mount-hides-files
docker run --name dev -p {{port}}:3000 -v ./app:/app:ro --tmpfs /tmp board
