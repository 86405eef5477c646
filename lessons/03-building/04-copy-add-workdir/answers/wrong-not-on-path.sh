#!/bin/bash
# fails: starts
# says: which is not on the `PATH`
# mistake: not-on-path
# CMD ["start.sh"] is looked for on PATH, so the container does not start.
cat > Dockerfile <<'E'
FROM busybox
WORKDIR /srv/{{home}}
COPY --chown={{uid}}:{{uid}} settings/*.conf conf/
ADD theme.tar.gz theme/
COPY theme.tar.gz factory/
COPY --chmod=755 start.sh .
CMD ["start.sh"]
E
docker build -t kiosk .
