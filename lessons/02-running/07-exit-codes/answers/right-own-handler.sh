#!/bin/bash
docker run -d --name obliging busybox sh -c 'trap "exit 143" TERM; sleep 600 & wait'
docker run -d --name quitter busybox awk 'BEGIN { exit {{code}} }'
docker run -d --name stubborn busybox sleep 600
docker stop -t 0 stubborn
docker stop obliging
