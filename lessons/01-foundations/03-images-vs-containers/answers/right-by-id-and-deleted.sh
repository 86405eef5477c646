#!/bin/bash
id=$(docker images -q busybox)
docker run -d --name alpha "$id" sh -c 'touch /note.txt; tail -f /dev/null'
docker run --name beta "$id" sh -c 'touch /note.txt; rm /note.txt; exit 3'
