#!/bin/bash
docker run -d --name witness nginx
cat >/etc/docker/daemon.json <<'END'
{
  "live-restore": true,
  "log-driver": "local",
  "labels": ["rack={{rack}}"]
}
END
systemctl reload docker
until docker info | grep -q 'Live Restore Enabled: true'; do sleep 1; done
systemctl restart docker
