#!/bin/sh
# PID 1 of a container of the sandbox's image. It runs the Docker that learners have as the container's real root, with
# no user namespace, no limits and none of Slipway's programs. The container has a network namespace of its own.
set -eu

for folder in /sys/fs/cgroup /sys/fs/cgroup/*; do
  if [ ! -L "$folder" ] && mountpoint -q "$folder"; then mount -o remount,rw,bind "$folder"; fi
done
if [ -f /sys/fs/cgroup/cgroup.controllers ]; then
  mkdir /sys/fs/cgroup/init
  echo $$ >/sys/fs/cgroup/init/cgroup.procs
  sed 's/\</+/g' /sys/fs/cgroup/cgroup.controllers >/sys/fs/cgroup/cgroup.subtree_control
fi

mount --rbind /inner /inner
mount -t proc proc /inner/proc
mount --rbind /sys /inner/sys
mount --rbind /dev /inner/dev
mount --bind /disk /inner/var/lib/docker
cd /inner
pivot_root . mnt
cd /
exec env PATH=/usr/sbin:/usr/bin dockerd
