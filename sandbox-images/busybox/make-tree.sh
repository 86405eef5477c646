#!/bin/bash
# Usage: make-tree.sh BUSYBOX ROOT
# Lays out a root file system with BusyBox and its C library, and with the official image's accounts and folders.
set -euo pipefail
readonly busybox=$1
mkdir "$2"
cd "$2"
mkdir -p bin dev etc lib usr/bin var/www var/spool
install -d -m 1777 tmp
install -d -m 700 root
install -d -o 1 -g 1 usr/sbin
install -d -o 8 -g 8 var/spool/mail
install -d -o 65534 -g 65534 home

cp "$busybox" /usr/bin/getconf bin/
for applet in $(bin/busybox --list); do ln bin/busybox "bin/$applet"; done
ln -s ../../bin/env usr/bin/env

# BusyBox does not need libpthread or the name service libraries, but a program that is copied in may.
ldd bin/busybox | grep -o '/[^ ]*' | xargs cp -L -t lib
cp -L /usr/lib/*/lib{pthread.so.0,nss_{compat,dns,files,hesiod}.so.2} lib/
ln -s lib lib64

account() {
  echo "$1:x:$2:$3:${6:-$1}:$4:${5:-/bin/false}" >>etc/passwd
  echo "$1:*:::::::" >>etc/shadow
}
account root 0 0 /root /bin/sh
account daemon 1 1 /usr/sbin
account bin 2 2 /bin
account sys 3 3 /dev
account sync 4 100 /bin /bin/sync
account mail 8 8 /var/spool/mail
account www-data 33 33 /var/www
account operator 37 37 /var /bin/false Operator
account nobody 65534 65534 /home
chmod 600 etc/shadow

printf '%s:x:%s:\n' root 0 daemon 1 bin 2 sys 3 adm 4 tty 5 disk 6 lp 7 mail 8 kmem 9 wheel 10 cdrom 11 dialout 18 \
  floppy 19 video 28 audio 29 tape 32 www-data 33 operator 37 utmp 43 plugdev 46 staff 50 lock 54 netdev 82 users 100 \
  nobody 65534 | sed '/^wheel:/s/$/root/' >etc/group

cp /etc/nsswitch.conf etc/
cp -L /usr/share/zoneinfo/UTC etc/localtime
