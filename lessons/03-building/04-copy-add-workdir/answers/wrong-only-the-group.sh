#!/bin/bash
# fails: settings
# says: sets only the group
# mistake: root-owned-file
cat >Dockerfile <<'END'
FROM busybox
WORKDIR /srv/{{home}}
COPY settings/*.conf conf/
RUN chown :{{uid}} conf/*.conf
ADD theme.tar.gz theme/
COPY theme.tar.gz factory/
COPY --chmod=755 start.sh .
CMD ["./start.sh"]
END
docker build -t kiosk .
