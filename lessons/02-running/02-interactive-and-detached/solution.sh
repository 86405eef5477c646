#!/bin/bash
docker run -dit --name bench debian
docker exec bench mkdir /srv/{{folder}}
docker run -d --name web nginx
docker stop visitor
