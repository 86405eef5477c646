#!/bin/bash
set -e
mkdir -p secrets
echo sk_live_{{newKey}}_{{tail}} >secrets/api-key
cd "$(mktemp -d)"
echo third-secret >deploy.key
echo 'key = sk_live_{{oldKey}}' >gateway.ini
cat >Dockerfile <<'END'
FROM busybox AS careless
ENV MAIL_PASSWORD=first-secret
ARG TOKEN
COPY deploy.key /
RUN rm /deploy.key

FROM busybox
COPY gateway.ini /etc/payments/
RUN rm -r /etc/payments
END
docker build -q -t careless --target careless --build-arg TOKEN=second-secret . &
docker build -q -t payments:old .
wait $!
