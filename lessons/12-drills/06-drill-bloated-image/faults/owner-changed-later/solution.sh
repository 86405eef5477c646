#!/bin/bash
sed -i '/^RUN chown/d; s/^COPY/COPY --chown=1000/' Dockerfile
docker build -t atlas .
