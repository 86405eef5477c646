#!/bin/bash
# fails: outsider-kept-out
# says: Both are on `bridge`
# mistake: shared-network
docker run -d --name cache redis
docker network create backend
docker network connect backend cache
docker run -dit --name app --network backend busybox
docker run -dit --name outsider busybox
