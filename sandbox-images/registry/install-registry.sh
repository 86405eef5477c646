#!/bin/bash
# shellcheck source=../shared/debs.sh
. /build/debs.sh

apt-get update
install_debs apache2-utils busybox ca-certificates
# The official image is Alpine, where health checks and debugging use these applets.
for applet in ip less nc netstat nslookup ping ps top vi wget; do ln -s busybox /usr/bin/$applet; done
unpack_debs /build/registry docker-registry
mv /build/registry/usr/bin/docker-registry /usr/bin/registry
mv /build/registry/usr/share/doc/docker-registry /usr/share/doc/
install -D -m 644 /build/config.yml /etc/docker/registry/config.yml
cp /build/entrypoint.sh /
mkdir /var/lib/registry
tidy
