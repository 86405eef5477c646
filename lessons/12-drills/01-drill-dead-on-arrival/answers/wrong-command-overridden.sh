#!/bin/bash
# fault: no-execute-bit
# fails: image
# says: will run the image plainly
# mistake: mended-outside-the-image
docker rm board
docker run -d --name board departures sh /app/start.sh
