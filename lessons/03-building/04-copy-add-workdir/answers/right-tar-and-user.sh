#!/bin/bash
# Unpacks with RUN tar, owns by a named user with that uid, runs the script through sh.
cat > Dockerfile <<'E'
FROM busybox:1.37
ENV APP=/srv/{{home}}
RUN adduser -D -H -u {{uid}} kiosk
WORKDIR ${APP}/
COPY --chown=kiosk ["settings/printer.conf", "settings/screen.conf", "./conf/"]
COPY theme.tar.gz factory/theme.tar.gz
RUN mkdir theme && tar -xzf factory/theme.tar.gz -C theme
COPY start.sh ./
USER kiosk
ENTRYPOINT ["sh", "start.sh"]
E
docker build -t kiosk .
