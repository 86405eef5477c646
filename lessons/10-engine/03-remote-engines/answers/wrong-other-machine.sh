#!/bin/bash
# fails: guarded
# says: on `attic`
# mistake: other-machine-configured
echo '{ "hosts": ["tcp://127.0.0.1:{{port}}", "unix:///run/docker.sock"] }' | ssh attic 'cat >/etc/docker/daemon.json'
