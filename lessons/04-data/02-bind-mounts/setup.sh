#!/bin/bash
set -e
context=$(mktemp -d)
cp -r app "$context"
cd "$context"
mkdir -p app/node_modules/shout
echo 'module.exports = (text) => text.toUpperCase();' >app/node_modules/shout/index.js
printf '%s\n' 'FROM node:20-slim' 'COPY app /app' 'WORKDIR /app' 'EXPOSE 3000' 'CMD ["node", "src/server.js"]' >Dockerfile
docker build -q -t board .
