#!/bin/bash
sed -i 's/127.0.0.1/0.0.0.0/' menu.env
docker compose up -d
