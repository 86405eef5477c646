#!/bin/bash
printf 'FROM nginx\nCOPY default.conf /etc/nginx/conf.d/\nCOPY site /usr/share/nginx/html\n' >proxy/Dockerfile
sed -i '/8000:8000/d' compose.yaml
cat >compose.override.yaml <<'END'
services:
  api: { networks: [default, edge] }
  worker:
    extends: { file: compose.yaml, service: api }
    command: [python, worker.py]
  proxy: { build: proxy, networks: [edge], ports: ['127.0.0.1:{{port}}:80'], depends_on: [api] }
networks: { edge: {} }
END
docker compose up -d
