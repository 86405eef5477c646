#!/bin/bash
# Makes the sandbox like the machines that this lesson was written for. The last lines call these functions.
set -e

assets=$(mktemp -d)
trap 'rm -rf "$assets"' EXIT
[ ! -d scenario-assets ] || mv -T scenario-assets "$assets"

# Usage: on MACHINE FUNCTION [ARGUMENT…]
on() {
  ssh "$1" bash -e <<<"$(declare -f); SECONDS=$SECONDS; $(printf '%q ' "${@:2}")"
}

# Usage: prepare_machine [MACHINE…], with the names of all the lesson's machines if it has several.
prepare_machine() {
  # Terminals start at home.
  echo 'cd ~' >/etc/profile.d/start-at-home.sh
  mkdir -p /etc/killercoda /var/log/killercoda /home/scrapbook
  ln -s /root /home/scrapbook/tutorial
  # Scripts edit the engine's file line by line, as if it were there.
  printf '{\n  "log-driver": "json-file"\n}\n' >/etc/docker/daemon.json
  if [ $# = 0 ]; then
    echo 'http://localhost:PORT' >/etc/killercoda/host
    echo '127.0.0.1 host01 docker controlplane node1' >>/etc/hosts
    ip address add 172.30.1.2/32 dev lo
  else
    echo "http://$(hostname):PORT" >/etc/killercoda/host
    also_known_as "$1" 172.30.1.2 host01 docker
    also_known_as "$2" 172.30.2.2 host02
  fi
}

# Usage: also_known_as MACHINE ADDRESS NAME…. Scripts use Killercoda's addresses and Katacoda's names.
also_known_as() {
  local address
  read -r address _ < <(getent hosts "$1")
  if [ "$1" = "$(hostname)" ]; then ip address add "$2/32" dev lo; else ip route add "$2" via "$address"; fi
  echo "$address ${*:3}" >>/etc/hosts
  printf 'Host %s\n  HostName %s\n  CanonicalizeHostname yes\n' "${*:2}" "$1" >>/etc/ssh/ssh_config.d/also-known-as.conf
}

# Katacoda ran scripts on another computer, so they log in to the lesson's machine.
allow_ssh() {
  local key=/etc/ssh/own-key
  mkdir -p /run/sshd
  ssh-keygen -q -t ed25519 -N '' -f $key
  echo "* $(<$key.pub)" >$key.hosts
  printf 'Host %s\n  IdentityFile %s\n  GlobalKnownHostsFile %s\n' \
    'host01 docker controlplane localhost 172.17.0.1' $key $key.hosts >/etc/ssh/ssh_config.d/own.conf
  /usr/sbin/sshd -h $key -o "AuthorizedKeysFile=.ssh/authorized_keys $key.pub" -o "SetEnv=PATH=$PATH" -o UsePAM=no
}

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

# Usage: place_on MACHINE NUMBER FOLDER [MODE]
place_on() {
  [ $# -lt 4 ] || find "$assets/$2" -type f -exec chmod -- "$4" {} +
  tar -c -C "$assets" "$2" | ssh "$1" 'mkdir /tmp/scenario-assets && tar -x -C /tmp/scenario-assets'
  on "$1" copy_into "$3" "/tmp/scenario-assets/$2"
  on "$1" rm -r /tmp/scenario-assets
}

# Usage: edit_in FOLDER. The Files tab then shows it, and the learner's next sandbox gets its files.
edit_in() {
  copy_into "$1" /root/workspace
  cd /
  rm -rf /root/workspace
  ln -s "$1" /root/workspace
}

# Usage: start_installing [TOOL=PACKAGE,PACKAGE…]…
# Those machines had these tools. They also had package lists, so scripts install without `apt-get update`.
# The lesson opens even if this fails or takes long, and each new terminal then says so.
start_installing() {
  local tool log=/var/log/lesson-tools.log notice=/etc/profile.d/lesson-tools.sh
  echo "[ -z \"\${PS1:-}\" ] || echo 'Some tools of this lesson are not installed yet. See $log.'" >$notice
  (
    apt-get update || true
    complete=true
    for tool; do
      IFS=, read -ra packages <<<"${tool#*=}"
      command -v "${tool%%=*}" ||
        DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${packages[@]}" || complete=false
    done
    if $complete; then rm $notice; fi
    touch /run/lesson-tools.done
  ) </dev/null >$log 2>&1 &
}

# This script has two minutes.
await_installing() {
  until [ -e /run/lesson-tools.done ] || [ $SECONDS -ge 100 ]; do sleep 0.1; done
}
