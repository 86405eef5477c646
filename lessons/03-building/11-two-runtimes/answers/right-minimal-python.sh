#!/bin/bash
cat >Dockerfile <<'END'
FROM node
COPY *.js *.py /opt/
RUN apt-get update && apt-get install -y python3-minimal
ENTRYPOINT ["node", "/opt/report.js"]
END
docker build -t cargo-report .
