#!/bin/bash
sed -i 's/127.0.0.1:7000/api:7000/' proxy/default.conf
docker compose exec proxy nginx -s reload
