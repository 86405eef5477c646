#!/bin/bash
# fails: notes-running
# says: stops when its main process ends
# mistake: main-process-ended
docker run -d --name notes -v notes-data:/data busybox sh -c 'echo "keep me" > /data/note.txt'
