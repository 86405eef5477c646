#!/bin/bash
echo '{ "live-restore": true }' >/etc/docker/daemon.json
systemctl restart docker
docker run -d --name witness nginx
jq -n '{"live-restore": true, "log-driver": "local", labels: ["rack={{rack}}"]}' >/etc/docker/daemon.json
service docker restart
