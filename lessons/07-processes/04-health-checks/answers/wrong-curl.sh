#!/bin/bash
# fails: truthful
# says: this image has no `curl`
# mistake: probe-tool-missing
echo 'HEALTHCHECK CMD curl -f localhost:{{port}}/health || exit 1' >>Dockerfile
docker build -t cafe .
