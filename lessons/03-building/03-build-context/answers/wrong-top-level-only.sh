#!/bin/bash
# fails: serves
# says: Anyone can download those passwords
# mistake: private-file-served
sed -i 's|COPY ../www|COPY site|' docker/site.Dockerfile
printf '%s\n' .env '*.bak' >.dockerignore
docker build -t site -f docker/site.Dockerfile .
