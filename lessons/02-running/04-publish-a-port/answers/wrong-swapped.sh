#!/bin/bash
# fails: port-published
# says: The ports are swapped
# mistake: ports-swapped
docker run -d --name web -p 80:8080 nginx
