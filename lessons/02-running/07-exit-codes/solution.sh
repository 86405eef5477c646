#!/bin/bash
docker run --name quitter busybox sh -c 'exit {{code}}'
docker run -d --name stubborn busybox sleep 600
docker run -d --name obliging --init busybox sleep 600
docker kill stubborn
docker stop obliging
