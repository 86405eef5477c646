#!/bin/bash
# fails: pinned
# says: No tag means `latest`
# mistake: unpinned-base
sed -i '/^RUN/d' Dockerfile
docker build -t quotes .
