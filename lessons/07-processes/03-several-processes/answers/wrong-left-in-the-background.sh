#!/bin/bash
# fails: noticed
# says: Docker watches only PID 1
# mistake: dead-app-live-container
cat >Dockerfile <<'END'
FROM nginx
COPY refresh.sh /
CMD /refresh.sh & nginx; tail -f /dev/null
END
docker build -t tides .
