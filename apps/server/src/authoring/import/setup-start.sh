#!/bin/bash
# Makes the sandbox like the machine that this lesson was written for.
set -e

# Terminals start at home.
echo 'cd ~' >/etc/profile.d/start-at-home.sh
echo '127.0.0.1 host01 docker' >>/etc/hosts
mkdir -p /etc/killercoda /var/log/killercoda /home/scrapbook
echo 'http://localhost:PORT' >/etc/killercoda/host
# Scripts use Killercoda's address for the machine, and edit the engine's file line by line as if it were there.
ip address add 172.30.1.2/32 dev lo
printf '{\n  "log-driver": "json-file"\n}\n' >/etc/docker/daemon.json
ln -s /root /home/scrapbook/tutorial

assets=$(mktemp -d)
trap 'rm -rf "$assets"' EXIT
[ ! -d scenario-assets ] || mv -T scenario-assets "$assets"

# Usage: copy_into FOLDER FROM. The folder keeps its own mode.
copy_into() {
  mkdir -p "$1"
  find "$2" -mindepth 1 -maxdepth 1 -exec cp -R --remove-destination -t "$1" {} +
}

# Usage: place NUMBER FOLDER [MODE]
place() {
  [ $# -lt 3 ] || find "$assets/$1" -type f -exec chmod -- "$3" {} +
  copy_into "$2" "$assets/$1"
}

# Usage: edit_in FOLDER. The Files tab then shows it, and the learner's next sandbox gets its files.
edit_in() {
  copy_into "$1" /root/workspace
  cd /
  rm -rf /root/workspace
  ln -s "$1" /root/workspace
}
