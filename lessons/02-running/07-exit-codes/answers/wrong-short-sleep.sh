#!/bin/bash
# fails: obliging
# says: so no signal ended it
docker run --name quitter busybox sh -c 'exit {{code}}'
docker run -d --name stubborn busybox sleep 600
docker kill stubborn
docker run -d --init --name obliging busybox sleep 2
sleep 4
docker stop obliging
