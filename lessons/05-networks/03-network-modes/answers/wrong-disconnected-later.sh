#!/bin/bash
# fails: quarantine
# says: cannot change how it started
docker run --name gauge --network container:boiler busybox wget -qO- 127.0.0.1:9100
docker network connect --alias {{alias}} plant store
docker run -d --name quarantine busybox sleep infinity
docker network disconnect bridge quarantine
