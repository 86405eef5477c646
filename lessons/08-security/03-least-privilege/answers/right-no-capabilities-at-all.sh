#!/bin/bash
docker run -d --name fort -p {{port}}:80 --user nginx --read-only --cap-drop=all --security-opt=no-new-privileges:true \
  --tmpfs /var/cache/nginx:uid=101 --tmpfs /run:uid=101 -t nginx
