#!/bin/bash
pgrep -f '^/httpd -f' >pid.txt
docker run --rm --network container:sealed busybox wget -qO- 127.0.0.1:7000 >page.txt
docker cp pid.txt sealed:/inbox/{{note}}
