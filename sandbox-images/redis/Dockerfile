ARG BASE
FROM $BASE
ENV REDIS_VERSION=8.0.2

RUN groupadd --system --gid 999 redis \
 && useradd --system --uid 999 --gid redis --no-create-home redis \
 && apt-get update \
 && apt-get install -y --no-install-recommends redis-tools \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb \
 && ln -s redis-check-rdb /usr/bin/redis-server \
 && ln -s /usr/bin/redis-benchmark /usr/bin/redis-check-* /usr/bin/redis-cli /usr/local/bin/ \
 && ln -s /usr/bin/redis-server /usr/local/bin/redis-sentinel \
 && install -d -o redis -g redis /data

COPY docker-entrypoint.sh redis-server /usr/local/bin/

VOLUME /data
WORKDIR /data
ENTRYPOINT ["docker-entrypoint.sh"]
EXPOSE 6379
CMD ["redis-server"]
