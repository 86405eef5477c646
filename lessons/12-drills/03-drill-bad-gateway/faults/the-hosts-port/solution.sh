#!/bin/bash
sed -i 's/api:{{port}}/api:7000/' proxy/default.conf
docker compose exec proxy nginx -s reload
