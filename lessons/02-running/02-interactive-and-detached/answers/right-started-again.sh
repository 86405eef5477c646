#!/bin/bash
docker create -it --name bench debian bash -c 'mkdir -p /srv/{{folder}}; exec bash'
docker create --name web nginx
docker start bench web
docker rm -f visitor
