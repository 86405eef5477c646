#!/bin/bash
# fails: witness
# says: did not have live restore yet
# mistake: live-restore-too-late
docker run -d --name witness nginx
echo '{ "live-restore": true, "log-driver": "local" }' >/etc/docker/daemon.json
systemctl restart docker
