#!/bin/bash
# fails: hidden
# says: reads its variables and its command
# mistake: secret-in-inspect
printf '%s\n' 'FROM busybox' 'COPY pay.sh /app/' 'CMD ["/app/pay.sh"]' >Dockerfile
docker build -t payments:new .
docker run -d --name payments -e API_KEY="$(cat secrets/api-key)" payments:new
