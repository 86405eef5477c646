#!/bin/bash
docker login -u deploy -p {{password}} 127.0.0.1:{{port}}
for pair in 1.0:1.0 1.1:1.1 1.1:stable 1.0:stable; do
  docker tag "ferry:${pair%:*}" "127.0.0.1:{{port}}/{{team}}/ferry:${pair#*:}"
  docker push "127.0.0.1:{{port}}/{{team}}/ferry:${pair#*:}"
done
