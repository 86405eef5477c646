#!/bin/bash
# fails: stops-gracefully
# says: does not pass SIGTERM on
# mistake: shell-is-pid-1
cat >worker.sh <<'SCRIPT'
#!/bin/sh
trap 'echo bye; exit 0' TERM
echo ready
sleep infinity &
wait
SCRIPT
docker build -t worker .
