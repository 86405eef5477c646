#!/bin/bash
# fails: note-kept
# says: Only what is under `/data` is in the volume
# mistake: written-outside-volume
docker run -d --name notes -v notes-data:/data busybox sleep infinity
docker exec notes sh -c 'echo "keep me" > note.txt'
