#!/bin/bash
# fails: web-running
# says: Docker made up the name
docker run -d -p 8080:80 nginx
