#!/bin/bash
# fails: no-published-port
# says: reach each other without `-p`
# mistake: needless-port
docker network create backend
docker run -d --name cache --network backend -p 6379:6379 redis
docker run -dit --name app --network backend busybox
docker run -dit --name outsider busybox
