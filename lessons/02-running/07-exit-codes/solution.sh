#!/bin/bash
docker rm -f quitter stubborn obliging 2>/dev/null # any earlier try
docker run --name quitter busybox sh -c 'exit {{code}}'
docker run -d --name stubborn busybox sleep 600
docker run -d --name obliging --init busybox sleep 600
docker kill stubborn
docker stop obliging
