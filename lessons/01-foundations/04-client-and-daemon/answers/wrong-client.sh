#!/bin/bash
# fails: lists
# says: has no client
# mistake: used-the-client
echo "docker ps -a --format '{{.Names}}'" >names.sh
