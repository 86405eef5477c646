#!/bin/bash
# fails: stops-gracefully
# says: only after its foreground command ends
# mistake: trap-waits-for-command
cat >worker.sh <<'SCRIPT'
#!/bin/sh
trap 'echo bye; exit 0' TERM
echo ready
while true; do sleep 60; done
SCRIPT
echo 'CMD ["/worker.sh"]' >>Dockerfile
docker build -t worker .
