#!/bin/bash
# The common `export $(xargs)` line, a marker folder, bash, the script in /usr/local/bin, VOLUME declared.
cat > entrypoint.sh <<'E'
#!/usr/bin/env bash
set -Eeuo pipefail
export $(grep -v '^#' /etc/depot.env | xargs)
if [[ ! -d /data/state/stocked ]]; then
  echo "First start: stocking the shelves"
  /usr/local/bin/stock-shelves
  mkdir -p /data/state/stocked
fi
exec /docker-entrypoint.sh "$@"
E
cat >> Dockerfile <<'E'
COPY entrypoint.sh /usr/local/bin/
RUN chmod +x /usr/local/bin/entrypoint.sh
VOLUME /data
ENTRYPOINT ["entrypoint.sh"]
CMD ["nginx", "-g", "daemon off;"]
E
docker build -t depot .
