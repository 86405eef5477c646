#!/bin/bash
cat >Dockerfile <<'END'
FROM busybox
LABEL org.opencontainers.image.title="Handbook base"
LABEL org.opencontainers.image.source=https://git.example.com/{{team}}/handbook
ONBUILD ADD pages/ /www/
CMD ["httpd", "-f", "-h", "/www"]
END
docker build -t handbook-base .
