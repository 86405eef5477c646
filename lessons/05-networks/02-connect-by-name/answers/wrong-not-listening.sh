#!/bin/bash
# fails: app-reaches-cache
# says: the connection is refused
# mistake: listens-on-loopback
docker network create backend
docker run -d --name cache --network backend redis --bind 127.0.0.1
docker run -dit --name app --network backend busybox
docker run -dit --name outsider busybox
