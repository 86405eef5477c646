#!/bin/bash
# fails: exports
# says: outside the one-time part
# mistake: exported-only-at-first
# Reads depot.env inside the one-time block, so a container on a volume that is already stocked gets no REGION, and nginx cannot start.
cat > entrypoint.sh <<'E'
#!/bin/sh
set -e
if [ ! -f /data/.ready ]; then
  set -a; . /etc/depot.env; set +a
  stock-shelves
  touch /data/.ready
fi
exec /docker-entrypoint.sh "$@"
E
chmod +x stock-shelves
cat >> Dockerfile <<'E'
COPY --chmod=755 entrypoint.sh /
ENTRYPOINT ["/entrypoint.sh"]
CMD ["nginx", "-g", "daemon off;"]
E
docker build -t depot .
