# Slipway's server. Build it from the top of the checkout: docker build -f infra/Dockerfile -t slipway .
ARG BASE=node:22-trixie-slim

FROM $BASE AS build
# For node-pty, on an architecture that it does not come compiled for. The image has Node's headers.
RUN apt-get update && apt-get install -y --no-install-recommends g++ make python3
ENV npm_config_nodedir=/usr/local
WORKDIR /src
COPY . .
RUN node scripts/build.js && npm prune --omit=dev --ignore-scripts \
  && mkdir /out && mv LICENSE bin dist lesson-template lessons node_modules package.json sandbox-images /out/

FROM $BASE
# Terminals run `docker exec`. The engine is the host's.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates docker-cli \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o 1000 -g 1000 /data /cache \
  && ln -s /opt/slipway/bin/slipway.js /usr/local/bin/slipway
COPY --from=build /out /opt/slipway
ENV HOME=/cache SLIPWAY_DATA_DIR=/data SLIPWAY_CACHE_DIR=/cache SLIPWAY_ENGINE=user
USER 1000:1000
VOLUME ["/data", "/cache"]
HEALTHCHECK --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.SLIPWAY_PORT ?? 4700}/livez`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/opt/slipway/bin/slipway.js"]
CMD ["serve"]
