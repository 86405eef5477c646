#!/bin/bash
# fails: reports
# says: The image has no program named `jq`
# mistake: command-not-found
printf '%s\n' 'FROM debian' 'COPY stock.json low-stock.sh /data/' 'CMD ["/data/low-stock.sh"]' >Dockerfile
docker build -t stock:1.0 .
