#!/bin/bash
# fails: truthful
# says: tells nobody anything
# mistake: probe-cannot-fail
echo "HEALTHCHECK CMD bash -c ': </dev/tcp/127.0.0.1/{{port}}'" >>Dockerfile
docker build -t cafe .
