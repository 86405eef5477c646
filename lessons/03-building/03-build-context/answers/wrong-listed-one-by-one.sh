#!/bin/bash
# fails: future-proof
# says: a pattern needs `**/`
# mistake: private-file-shipped
sed -i 's|COPY ../www|COPY site|' docker/site.Dockerfile
printf '%s\n' site/admin/.env site/index.html.bak >.dockerignore
docker build -t site -f docker/site.Dockerfile .
