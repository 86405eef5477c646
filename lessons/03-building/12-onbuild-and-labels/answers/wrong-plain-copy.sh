#!/bin/bash
# fails: child
# says: Put `ONBUILD` in front
# mistake: copied-too-soon
printf '%s\n' 'FROM nginx' 'COPY example/pages /usr/share/nginx/html' >Dockerfile
docker build -t handbook-base .
