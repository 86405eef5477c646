#!/bin/bash
docker rm -f fort 2>/dev/null # any earlier try
docker run -d --name fort -p {{port}}:80 \
  --read-only --tmpfs /var/cache/nginx --tmpfs /run \
  --security-opt no-new-privileges \
  --cap-drop ALL --cap-add CHOWN --cap-add SETUID --cap-add SETGID \
  nginx
