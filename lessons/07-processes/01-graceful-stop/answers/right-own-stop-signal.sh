#!/bin/bash
docker build -t worker - <<'DOCKERFILE'
FROM busybox
STOPSIGNAL SIGUSR1
CMD trap 'echo bye; exit 0' USR1; echo ready; while true; do sleep 0.5; done
DOCKERFILE
