#!/bin/bash
# fails: no-workshop
# says: Copy only what
# mistake: workshop-shipped
printf '%s\n' 'FROM node:20-slim AS build' 'COPY . /news' 'FROM nginx' 'COPY --from=build /news /usr/share/nginx/html' >news/Dockerfile
docker build -t news news
