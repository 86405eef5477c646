#!/bin/bash
sed -i 's/{{inner}}:{{port}}/{{port}}:{{inner}}/' compose.yaml
docker compose up -d
