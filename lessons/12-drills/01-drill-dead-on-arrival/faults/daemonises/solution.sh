#!/bin/bash
sed -i 's/httpd -p/httpd -f -p/' start.sh
docker build -t departures .
docker rm -f board
docker run -d --name board departures
