#!/bin/bash
docker run -d --name alpha busybox sleep infinity
docker exec alpha sh -c 'echo hello > /note.txt'
docker run --name beta busybox true
