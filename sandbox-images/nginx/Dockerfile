ARG BASE
FROM $BASE
ENV NGINX_VERSION=1.26.3

# With a configuration that names no temporary folders, Debian's nginx uses /var/lib/nginx. Hence the link.
RUN groupadd --system --gid 101 nginx \
 && useradd --system --uid 101 --gid nginx --no-create-home --home-dir /nonexistent --shell /bin/false nginx \
 && apt-get update \
 && apt-get install -y --no-install-recommends nginx ca-certificates curl gettext-base \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb /var/www /etc/nginx/sites-* /var/lib/nginx \
 && mkdir -p /var/cache/nginx \
 && ln -s ../cache/nginx /var/lib/nginx \
 && ln -sf /dev/stdout /var/log/nginx/access.log \
 && ln -sf /dev/stderr /var/log/nginx/error.log

COPY root/ /
RUN md5sum /etc/nginx/conf.d/default.conf >/usr/share/nginx/default.conf.md5

ENTRYPOINT ["/docker-entrypoint.sh"]
EXPOSE 80
STOPSIGNAL SIGQUIT
CMD ["nginx", "-g", "daemon off;"]
