#!/bin/bash
cat >/etc/docker/daemon.json <<'END'
{
  "hosts": ["unix:///var/run/docker.sock", "tcp://127.0.0.1:{{port}}"],
  "tlsverify": true,
  "tlscacert": "/root/workspace/certs/ca.pem",
  "tlscert": "/root/workspace/certs/server.pem",
  "tlskey": "/root/workspace/certs/server-key.pem"
}
END
systemctl restart docker
docker context create {{name}} \
  --docker host=tcp://127.0.0.1:{{port}},ca=certs/ca.pem,cert=certs/client.pem,key=certs/client-key.pem
