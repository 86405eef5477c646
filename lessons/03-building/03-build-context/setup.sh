#!/bin/bash
set -e
echo 'DATABASE_PASSWORD={{password}}' | tee .env >site/admin/.env
cp site/index.html site/index.html.bak
mkdir -p logs
seq 200000 >logs/access.log
