#!/bin/bash
docker rm -f alpha beta 2>/dev/null # any earlier try
docker run -d --name alpha busybox sleep infinity
docker exec alpha sh -c 'echo hello > /note.txt'
docker run --name beta busybox true
