#!/bin/bash
# fails: theme
# says: is a file, and not a folder
# mistake: target-lacks-slash
# `COPY theme.tar.gz factory` makes a file named factory.
cat > Dockerfile <<'E'
FROM busybox
WORKDIR /srv/{{home}}
COPY --chown={{uid}}:{{uid}} settings/*.conf conf/
ADD theme.tar.gz theme/
COPY theme.tar.gz factory
COPY --chmod=755 start.sh .
CMD ["./start.sh"]
E
docker build -t kiosk .
