#!/bin/bash
# fails: note-kept
# says: it says `do not keep me`
docker run -d --name notes -v notes-data:/data busybox sleep infinity
docker exec notes sh -c 'echo "do not keep me" > /data/note.txt'
