#!/bin/bash
docker run -d --name cache redis
docker run -dit --name app busybox
docker run -dit --name outsider busybox
docker network create --internal private
docker network connect private cache
docker network connect private app
docker network disconnect bridge cache
