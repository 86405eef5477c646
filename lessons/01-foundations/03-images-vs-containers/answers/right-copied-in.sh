#!/bin/bash
echo copied >note.txt
docker create -it --name alpha busybox:latest
docker cp note.txt alpha:/note.txt
docker start alpha
docker run -d --name beta busybox sleep 1000
docker kill beta
