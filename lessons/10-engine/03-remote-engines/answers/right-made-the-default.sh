#!/bin/bash
jq -n --arg in "$PWD/certs" '{hosts: ["tcp://127.0.0.1:{{port}}", "unix:///run/docker.sock"], tls: true, tlsverify: true,
  tlscacert: "\($in)/ca.pem", tlscert: "\($in)/server.pem", tlskey: "\($in)/server-key.pem"}' >/etc/docker/daemon.json
systemctl restart docker
cd certs
docker context create {{name}} --docker host=tcp://localhost:{{port}},ca=ca.pem,cert=client.pem,key=client-key.pem
docker context use {{name}}
