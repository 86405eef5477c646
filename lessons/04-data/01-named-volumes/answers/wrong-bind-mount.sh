#!/bin/bash
# fails: volume-mounted
# says: makes a bind mount
# mistake: bind-instead-of-volume
docker run -d --name notes -v ./notes-data:/data busybox sleep infinity
docker exec notes sh -c 'echo "keep me" > /data/note.txt'
