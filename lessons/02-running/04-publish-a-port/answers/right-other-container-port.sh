#!/bin/bash
echo 'server { listen 8080; root /usr/share/nginx/html; }' >default.conf
docker run -d --name web -p 8080:8080 -v "$PWD/default.conf:/etc/nginx/conf.d/default.conf:ro" nginx
