#!/bin/bash
set -e
docker run --name diary --init busybox sh -c 'if [ -f /notes ]; then sleep infinity; else echo "Tuesday: it worked" >/notes; fi'
docker run -d --name cruncher --init busybox sleep infinity
docker run -d --name leftover --init busybox sleep infinity
