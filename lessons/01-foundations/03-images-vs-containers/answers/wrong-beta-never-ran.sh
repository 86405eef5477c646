#!/bin/bash
# fails: beta-stopped
# says: only prepares a container
# mistake: never-started
docker run -d --name alpha busybox sleep infinity
docker exec alpha touch /note.txt
docker create --name beta busybox
