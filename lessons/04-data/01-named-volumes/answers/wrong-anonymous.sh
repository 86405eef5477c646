#!/bin/bash
# fails: volume-mounted
# says: an anonymous volume is mounted there
# mistake: anonymous-volume
docker volume create notes-data
docker run -d --name notes -v /data busybox sleep infinity
docker exec notes sh -c 'echo "keep me" > /data/note.txt'
