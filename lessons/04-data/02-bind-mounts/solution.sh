#!/bin/bash
docker run -d --name dev -p {{port}}:3000 -v ./app/src:/app/src:ro --tmpfs /tmp board
