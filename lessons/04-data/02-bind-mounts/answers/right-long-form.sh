#!/bin/bash
docker run -d --name dev --publish 127.0.0.1:{{port}}:3000 --mount type=tmpfs,dst=/tmp \
  --mount "type=bind,src=$PWD/app/src,dst=/app/src,readonly" board
