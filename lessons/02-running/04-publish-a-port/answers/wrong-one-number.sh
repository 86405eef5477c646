#!/bin/bash
# fails: port-published
# says: Docker picks the host port
# mistake: random-host-port
docker run -d --name web -p 8080 nginx
