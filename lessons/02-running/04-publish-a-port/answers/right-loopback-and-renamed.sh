#!/bin/bash
id=$(docker create --publish 127.0.0.1:8080:80/tcp nginx:latest)
docker rename "$id" web
docker start web
