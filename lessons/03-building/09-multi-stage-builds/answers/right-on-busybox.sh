#!/bin/bash
cat >news/Dockerfile <<'END'
FROM node
COPY . /src
RUN cd /src && npm install && node build.js

FROM busybox
COPY --from=0 /src/dist /www
CMD ["httpd", "-f", "-h", "/www"]
END
docker build -t news news
