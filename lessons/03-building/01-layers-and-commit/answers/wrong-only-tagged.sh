#!/bin/bash
# fails: flat
# says: Only `export` merges them
# mistake: commit-adds-a-layer
docker load -i meter.tar
docker run --name edit acme/meter:4.2 sh -c 'echo {{site}} >/etc/site'
docker commit edit meter-site
docker tag meter-site meter-flat
