#!/bin/bash
# fails: keeps-running
# says: printed with no `docker stop`
# mistake: printed-before-stop
cat >worker.sh <<'SCRIPT'
#!/bin/sh
echo ready
sleep 1.5
echo bye
SCRIPT
echo 'CMD ["/worker.sh"]' >>Dockerfile
docker build -t worker .
