#!/bin/bash
# fails: alpha-has-note
# says: Your own shell handles
# mistake: redirect-outside-container
docker run -d --name alpha busybox sleep infinity
docker exec alpha echo hello >/note.txt
docker run --name beta busybox true
