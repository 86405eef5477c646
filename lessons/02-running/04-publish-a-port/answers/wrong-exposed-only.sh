#!/bin/bash
# fails: port-published
# says: only describe a port
# mistake: not-published
docker run -d --name web --expose 8080 nginx
