#!/bin/bash
# fails: stops-gracefully
# says: PID 1 has no handler for SIGTERM
# mistake: no-signal-handler
cat >worker.sh <<'SCRIPT'
#!/bin/sh
echo ready
sleep infinity
SCRIPT
echo 'CMD ["/worker.sh"]' >>Dockerfile
docker build -t worker .
