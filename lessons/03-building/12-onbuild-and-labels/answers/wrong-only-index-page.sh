#!/bin/bash
# fails: child
# says: as a whole
# mistake: only-some-pages
# The trigger copies only pages/index.html, which is enough for the example, but a team's other pages are not served.
cat > Dockerfile <<'E'
FROM nginx
LABEL org.opencontainers.image.title="Handbook base"
LABEL org.opencontainers.image.source="https://git.example.com/{{team}}/handbook"
ONBUILD COPY pages/index.html /usr/share/nginx/html/
E
docker build -t handbook-base .
