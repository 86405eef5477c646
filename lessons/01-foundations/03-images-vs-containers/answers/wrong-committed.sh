#!/bin/bash
# fails: image-unchanged
# says: moves the name to a new image
# mistake: tag-moved
docker run -d --name alpha busybox sleep infinity
docker exec alpha touch /note.txt
docker run --name beta busybox true
docker commit alpha busybox
