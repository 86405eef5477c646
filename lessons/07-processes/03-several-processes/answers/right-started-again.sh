#!/bin/bash
cat >Dockerfile <<'END'
FROM nginx
COPY refresh.sh /
CMD while true; do /refresh.sh; sleep 1; done & exec nginx -g 'daemon off;'
END
docker build -t tides .
