#!/bin/bash
# fails: web-running
# says: came after the image name
docker run -d --name web nginx -p 8080:80
