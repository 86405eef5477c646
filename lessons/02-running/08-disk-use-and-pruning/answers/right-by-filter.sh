#!/bin/bash
docker ps -aq --filter ancestor=report:2019 | xargs docker rm
docker images -q --filter dangling=true | xargs docker image rm report:2019
docker volume rm thumbnails
