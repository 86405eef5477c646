# What the official node and caddy images, and a Compose client, are to the test, which has no registry to pull from.
ARG BASE
FROM $BASE AS proxy
RUN apt-get update && apt-get install -y --no-install-recommends caddy docker-cli docker-compose

FROM $BASE AS node
RUN apt-get update && apt-get install -y --no-install-recommends libstdc++6
COPY node/ /usr/local/
COPY npmrc /root/.npmrc
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
ENV NODE_EXTRA_CA_CERTS=/usr/local/etc/authorities.pem
