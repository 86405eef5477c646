#!/bin/bash
# fails: noticed
# says: returns only when every program has ended
cat > start.sh <<'E'
#!/bin/bash
trap 'kill $(jobs -p); exit 0' TERM QUIT
/refresh.sh &
nginx -g 'daemon off;' &
wait
E
cat > Dockerfile <<'E'
FROM nginx
COPY --chmod=755 refresh.sh start.sh /
ENTRYPOINT ["/start.sh"]
E
docker build -q -t tides .
