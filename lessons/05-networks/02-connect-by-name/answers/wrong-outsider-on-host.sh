#!/bin/bash
# fails: outsider-kept-out
# says: lead to every bridge network
# mistake: host-network
docker network create backend
docker run -d --name cache --network backend redis
docker run -dit --name app --network backend busybox
docker run -dit --name outsider --network host busybox
