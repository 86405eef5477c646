#!/bin/bash
# fails: starts
# says: Make the script executable
# mistake: not-executable
printf '%s\n' 'FROM busybox' 'WORKDIR /srv/{{home}}' 'COPY start.sh .' 'CMD ["./start.sh"]' >Dockerfile
docker build -t kiosk .
