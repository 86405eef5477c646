#!/bin/sh
# Lays out a root file system that holds BusyBox, its C library and little else.
set -eu
mkdir "$1"
cd "$1"
mkdir -p bin dev etc home root tmp usr/bin usr/sbin var/www var/spool/mail
chmod 1777 tmp
chmod 700 root

cp /usr/bin/busybox bin/
for applet in $(busybox --list); do [ -e "bin/$applet" ] || ln bin/busybox "bin/$applet"; done
ln -s ../../bin/env usr/bin/env
for library in $(ldd /usr/bin/busybox | grep -o '/[^ ]*'); do cp -L --parents "$library" .; done

printf '%s\n' root:x:0:0:root:/root:/bin/sh www-data:x:33:33:www-data:/var/www:/bin/false \
  nobody:x:65534:65534:nobody:/home:/bin/false >etc/passwd
printf '%s\n' root:x:0: wheel:x:10:root www-data:x:33: nogroup:x:65534: >etc/group
echo 'hosts: files dns' >etc/nsswitch.conf
