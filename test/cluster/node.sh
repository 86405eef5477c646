#!/bin/bash
# Usage: node.sh start|kill NUMBER
# A machine of the test Swarm: Debian 13's Docker, with a network, processes, mounts and a name of its own.
set -euo pipefail
name=node-$2
home=$SLIPWAY_TEST_CLUSTER/$name

case $1 in
  start)
    mkdir -p "$home"/{docker,root,upper,work}
    ip netns add "$name"
    ip link add "$name" type veth peer name eth0 address "02:77:00:00:00:0$2" netns "$name"
    ip link set "$name" master swarm up
    ip -n "$name" address add "10.77.0.$2/24" dev eth0
    ip -n "$name" link set eth0 up
    ip -n "$name" link set lo up
    nsenter --net="/run/netns/$name" unshare --mount --uts --ipc --pid --fork --kill-child \
      bash "$0" boot "$2" </dev/null >>"$home/engine.log" 2>&1 &
    echo $! >"$home/pid"
    ;;
  kill)
    # The cable first, so that no connection is closed, as in a power cut.
    ip link delete "$name"
    kill -KILL "$(cat "$home/pid")"
    ip netns delete "$name"
    ;;
  boot)
    hostname "$name"
    cd "$home"
    mount -t overlay -o "lowerdir=$SLIPWAY_TEST_SYSTEM,upperdir=upper,workdir=work" overlay root
    mkdir -p root/var/lib/docker root/tls root/old
    mount --bind docker root/var/lib/docker
    mount --bind ../tls root/tls
    mount -t proc proc root/proc
    mount -t sysfs sysfs root/sys
    mount --rbind /sys/fs/cgroup root/sys/fs/cgroup
    mount --rbind /dev root/dev
    mount -t tmpfs tmpfs root/run
    cd root
    pivot_root . old
    hash -r
    umount --lazy /old
    mount --make-rshared /
    env -i PATH=/usr/sbin:/usr/bin dockerd --host tcp://0.0.0.0:2376 --tlsverify --tlscacert /tls/ca.pem \
      --tlscert /tls/node.pem --tlskey /tls/node-key.pem \
      --exec-opt native.cgroupdriver=cgroupfs --cgroup-parent "$SLIPWAY_TEST_CGROUP/$name"
    ;;
esac
