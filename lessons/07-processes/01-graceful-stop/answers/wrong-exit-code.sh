#!/bin/bash
# fails: stops-gracefully
# says: exited with code 143
# mistake: exit-code-of-signal
cat >worker.sh <<'SCRIPT'
#!/bin/sh
trap 'echo bye' TERM
echo ready
sleep infinity &
wait $!
SCRIPT
echo 'CMD ["/worker.sh"]' >>Dockerfile
docker build -t worker .
