#!/bin/bash
sed -i 's/{{port}}:80/{{port}}:{{inner}}/' compose.yaml
docker compose up -d
