#!/bin/bash
# fails: web-running
# says: Docker made up the name
# mistake: unnamed-container
docker run -d -p 8080:80 nginx
