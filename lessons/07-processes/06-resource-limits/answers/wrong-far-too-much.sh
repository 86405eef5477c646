#!/bin/bash
# fails: still-limited
# says: its limit is 512
docker update -m 512m --memory-swap 512m thumbnails
docker start -a thumbnails
