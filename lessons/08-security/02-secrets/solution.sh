#!/bin/bash
docker rm -f payments 2>/dev/null # any earlier try
mkdir -p /tmp/old && docker save payments:old | tar -x -C /tmp/old
for layer in $(jq -r '.[0].Layers[]' /tmp/old/manifest.json); do
  tar -xOf "/tmp/old/$layer" etc/payments/gateway.ini 2>/dev/null
done >leaked.txt

printf '%s\n' 'FROM busybox' 'COPY pay.sh /app/' 'CMD ["/app/pay.sh"]' >Dockerfile
docker build -t payments:new .
docker run -d --name payments -v ./secrets/api-key:/run/secrets/api-key:ro payments:new
