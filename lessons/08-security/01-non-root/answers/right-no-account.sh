#!/bin/bash
sed -i 's|^RUN .*|RUN install -d -o {{uid}} /data|' Dockerfile
echo 'USER {{uid}}:{{uid}}' >>Dockerfile
docker build -t guestbook .
