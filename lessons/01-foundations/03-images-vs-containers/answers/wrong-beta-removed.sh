#!/bin/bash
# fails: beta-stopped
# says: `--rm` did
# mistake: container-removed
docker run -d --name alpha busybox sleep infinity
docker exec alpha touch /note.txt
docker run --rm --name beta busybox true
