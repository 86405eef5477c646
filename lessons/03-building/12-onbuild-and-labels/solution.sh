#!/bin/bash
cat >Dockerfile <<'END'
FROM nginx
LABEL org.opencontainers.image.title="Handbook base" \
      org.opencontainers.image.source="https://git.example.com/{{team}}/handbook"
ONBUILD COPY pages /usr/share/nginx/html
END
docker build -t handbook-base .
