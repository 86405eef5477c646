#!/bin/bash
docker rm -f bench web 2>/dev/null # any earlier try
docker run -dit --name bench debian
docker exec bench mkdir /srv/{{folder}}
docker run -d --name web nginx
docker stop visitor
