ARG BASE
FROM $BASE AS runtime
RUN groupadd --gid 1000 node \
 && useradd --uid 1000 --gid node --shell /bin/bash --create-home node \
 && apt-get update \
 && apt-get install -y --no-install-recommends nodejs ca-certificates \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb

FROM runtime AS npm
COPY . /build/
RUN /build/gather-npm.sh

FROM runtime
ENV NODE_VERSION=20.19.2
COPY --from=npm /usr/local/ /usr/local/
ENTRYPOINT ["docker-entrypoint.sh"]
CMD ["node"]
