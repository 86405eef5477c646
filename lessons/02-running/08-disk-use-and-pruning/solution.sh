#!/bin/bash
docker rm year-end
docker rmi report:2019
docker image prune -f
docker volume rm thumbnails
