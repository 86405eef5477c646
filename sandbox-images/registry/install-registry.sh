#!/bin/bash
# shellcheck source=../shared/debs.sh
. /build/debs.sh

apt-get update
install_debs apache2-utils
unpack_debs /build/registry docker-registry
mv /build/registry/usr/bin/docker-registry /usr/bin/registry
mv /build/registry/usr/share/doc/docker-registry /usr/share/doc/
install -D -m 644 /build/config.yml /etc/docker/registry/config.yml
cp /build/entrypoint.sh /
mkdir /var/lib/registry
tidy
