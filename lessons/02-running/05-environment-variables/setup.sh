#!/bin/bash
set -e
cd "$(mktemp -d)"
cat >Dockerfile <<'END'
FROM busybox
COPY --chmod=755 <<'SCRIPT' /bin/settings
#!/bin/sh
echo "currency=$CURRENCY log=$LOG_LEVEL database=$DATABASE"
SCRIPT
ENV CURRENCY=GBP LOG_LEVEL=info DATABASE=none
STOPSIGNAL SIGKILL
CMD ["sh", "-c", "settings; sleep infinity"]
END
docker build -q -t shop .
