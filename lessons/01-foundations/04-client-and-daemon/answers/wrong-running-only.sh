#!/bin/bash
# fails: lists
# says: lists only running ones
# mistake: running-only
echo "curl -s --unix-socket /run/docker.sock http://localhost/containers/json | jq -r '.[].Names[]' | tr -d /" >names.sh
