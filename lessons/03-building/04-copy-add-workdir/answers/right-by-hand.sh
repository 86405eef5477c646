#!/bin/bash
cat >Dockerfile <<'END'
FROM busybox
WORKDIR /srv/{{home}}
COPY start.sh theme.tar.gz settings/printer.conf settings/screen.conf ./
RUN mkdir conf theme factory && mv *.conf conf && chown -R {{uid}} conf \
 && tar -xzf theme.tar.gz -C theme && mv theme.tar.gz factory
CMD ["sh", "start.sh"]
END
docker build -t kiosk .
