#!/bin/bash
# fails: web-running
# says: came after the image name
# mistake: option-after-image
docker run -d --name web nginx -p 8080:80
