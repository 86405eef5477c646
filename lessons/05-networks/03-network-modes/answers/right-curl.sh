#!/bin/bash
docker run --name gauge --net "container:$(docker ps -qf name=boiler)" nginx curl -s localhost:9100
docker network connect --alias cache --alias {{alias}} plant store
docker run -dit --name quarantine --net=none busybox
