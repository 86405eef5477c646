#!/bin/bash
# fails: diary
# says: always makes a new container
# mistake: run-instead-of-start
docker rm diary
docker run -d --name diary busybox sleep infinity
