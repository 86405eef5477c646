#!/bin/bash
# fails: port-published
# says: only describe a port
docker run -d --name web --expose 8080 nginx
