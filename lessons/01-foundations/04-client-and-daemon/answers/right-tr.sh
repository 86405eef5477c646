#!/bin/bash
echo "curl -s --unix-socket /run/docker.sock 'http://docker/v1.45/containers/json?all=1' | jq -r '.[].Names[]' | tr -d /" >names.sh
