#!/bin/bash
# fails: beta-stopped
# says: only prepares a container
docker run -d --name alpha busybox sleep infinity
docker exec alpha touch /note.txt
docker create --name beta busybox
