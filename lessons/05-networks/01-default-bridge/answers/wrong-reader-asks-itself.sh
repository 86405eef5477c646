#!/bin/bash
# fails: reader
# says: means that container itself
# mistake: localhost-is-the-container
docker run --name reader busybox wget -qO- 127.0.0.1:{{port}}
