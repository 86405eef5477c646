#!/bin/bash
sed -i '/^RUN rm/d; s|test -s /tmp/index|& \&\& rm /tmp/index|' Dockerfile
docker build -t atlas .
