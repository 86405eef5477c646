#!/bin/bash
# fails: one-step
# says: The cache keeps a separate
# mistake: stale-package-index
printf '%s\n' 'FROM debian' 'RUN apt-get update' 'RUN apt-get install -y jq' >Dockerfile
docker build -t stock:1.0 .
