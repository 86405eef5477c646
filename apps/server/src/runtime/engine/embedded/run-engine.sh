#!/bin/bash
# Usage: run-engine.sh HOME RUN_FOLDER NAME
# Runs the embedded engine for as long as any Slipway process holds a shared lock on HOME/users.lock.
# The engine has its own mount and PID namespaces, so that no mount or process can outlive it, even if it crashes.
set -u
home=$1 run=$2 name=$3

# How long a crashed server has to come back and find its learners' sandboxes still running.
readonly GRACE_SECONDS=300

await_last_user() {
  local waited=0
  while true; do
    if flock --exclusive --wait 1 9; then
      if [ -z "$(ls "$home/servers")" ] || ((++waited > GRACE_SECONDS)); then return; fi
      flock --unlock 9
      sleep 1
    else
      waited=0
    fi
  done
}

if [ $$ = 1 ]; then
  # Keep clear of a system-wide containerd or dockerd.
  for folder in /run/containerd /run/docker; do mkdir -p $folder && mount -t tmpfs tmpfs $folder || exit; done
  echo '{}' >"$run/daemon.json"
  # The relative cgroup parent keeps the sandboxes within the limits of whoever started Slipway.
  dockerd --host "unix://$run/docker.sock" --group root --config-file "$run/daemon.json" \
    --data-root "$home/data" --exec-root "$run/exec" --pidfile "$run/docker.pid" \
    --bridge=none --iptables=false --ip6tables=false --ip-forward=false --ip-masq=false \
    --exec-opt native.cgroupdriver=cgroupfs --cgroup-parent "$name" 8>&- 9>&- &
  engine=$!
  (await_last_user && kill -TERM $engine) &
  wait $engine
  exit
fi

exec 8>"$home/engine.lock" 9>"$home/users.lock"
flock --wait 2 8 || exit 0
exec >"$home/engine.log" 2>&1

rm -rf "$run"
mkdir -p "$run"
chmod 700 "$run"
unshare --mount --pid --fork --kill-child --mount-proc bash "$0" "$@"
status=$?

rm -rf "$run"
rm -f "$home"/servers/*
find /sys/fs/cgroup -depth -type d \( -name "$name" -o -path "*/$name/*" \) -delete
exit $status
