#!/bin/bash
sed -i 's/networks: \[back\]/networks: [front, back]/' compose.yaml
docker compose up -d
