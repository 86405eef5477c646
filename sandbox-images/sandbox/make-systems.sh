#!/bin/bash
# Makes the learner's system at /inner from a copy of this one, then equips the trusted outer system.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
readonly id_shift=100000

apt-get update
mkdir /inner
cp -a /bin /etc /home /lib* /media /mnt /opt /root /run /sbin /srv /tmp /usr /var /inner/
mkdir /inner/dev /inner/proc /inner/sys /inner/golden /inner/.slipway
cp -a /dev/null /dev/zero /dev/urandom /inner/dev/

# The learner's apt has the rest offline: see ../packages/apt-packages.txt.
readonly learner_packages=(
  docker.io docker-cli docker-compose docker-buildx iptables iproute2
  bash-completion ca-certificates curl file gettext-base git jq less nano openssl procps psmisc sudo tree vim xz-utils
  # What tutorials use without installing it, because the systems of their authors had it.
  apache2-utils bc bind9-dnsutils bridge-utils bsdextrautils bzip2 iputils-ping lsb-release lsof make net-tools
  netcat-openbsd patch python3 traceroute unzip wget xxd zip
  # podman needs it for pods, but apt would take Docker's tini in its place.
  catatonit
)

printf '#!/bin/sh\nexit 101\n' >/inner/usr/sbin/policy-rc.d
chmod +x /inner/usr/sbin/policy-rc.d
chroot /inner apt-get install -y --no-install-recommends -o Dpkg::Use-Pty=0 -o Dpkg::Options::=--force-unsafe-io \
  "${learner_packages[@]}"

apt-get install -y --no-install-recommends busybox-static e2fsprogs iproute2 iptables socat
# A static busybox that the learner can run but not replace: boot mounts this folder read-only at /.slipway.
mkdir -p /opt/slipway/toolbox/bin
cp /usr/bin/busybox /opt/slipway/toolbox/
for applet in $(busybox --list); do ln -s ../busybox "/opt/slipway/toolbox/bin/$applet"; done

for system in "" /inner; do
  rm -rf "$system"/var/lib/apt/lists/* "$system"/var/cache/apt/archives/*.deb "$system"/var/cache/apt/*.bin
done
rm -rf /inner/dev/* /inner/usr/share/doc/* /inner/usr/share/locale/* /inner/usr/share/man/* /inner/etc/apt/apt.conf.d/*proxy*
# The learner's apt uses the classroom gateway alone.
rm -f /inner/etc/apt/sources.list.d/*
mkdir -p /inner/var/lib/docker /inner/root/workspace /inner/etc/docker

# chown clears the set-id bits, which sudo and su need.
find /inner -perm /6000 -printf '%m %p\n' >/tmp/set-id
find /inner -printf '%U %G\n' | sort -u | while read -r user group; do
  chown -hR --from="$user:$group" "$((user + id_shift)):$((group + id_shift))" /inner
done
while read -r mode path; do chmod "$mode" "$path"; done </tmp/set-id
rm /tmp/set-id
