# shellcheck shell=sh disable=SC2034
# Shared by the outer scripts, which run as the container's root from files that the learner cannot write.

# The learner's root, as the host sees it.
LEARNER_ID=100000
STATE=/run/slipway
CGROUPS=/sys/fs/cgroup
# Starting processes is most of what a boot costs, and this static program starts several times faster than Debian's.
BUSYBOX=/opt/slipway/toolbox/busybox
# Descriptor 5 of PID 1 leads to the volume at /disk, even when the capped disk is mounted over that.
VOLUME=/proc/1/fd/5

# A sandbox can have up to five machines; see the script `machines`. The variable says which one a command is for.
MACHINE=${SLIPWAY_MACHINE:-1}
if [ "$MACHINE" = 1 ]; then
  MACHINE_STATE=$STATE GROUP=inner
else
  MACHINE_STATE=$STATE/machines/$MACHINE GROUP=inner/machine-$MACHINE
fi

# The gateway has the network's first address, and the machines have the next five.
NETWORK=198.18.0
NETWORK_BITS=29
GATEWAY=$NETWORK.1
# It exists once there has been a second machine.
SWITCH=$STATE/switch
NETWORK_LOCK=$STATE/network.lock

has_cgroup_v2() { [ -f $CGROUPS/cgroup.controllers ]; }

# Sets INIT_FOLDER to the folder in /proc of the machine's PID 1. That is recorded before any of the learner's code runs.
find_init() {
  if [ "$MACHINE" = 1 ]; then
    read -r INIT_FOLDER <$STATE/init-pid && INIT_FOLDER=/proc/$INIT_FOLDER
  else
    INIT_FOLDER=$MACHINE_STATE/init
    [ -e "$INIT_FOLDER/root" ] || { echo 'This machine has been shut down. Reset the sandbox to get it back.' >&2 && exit 1; }
  fi
}

# Usage: is_alive FOLDER. That is a process's folder in /proc.
is_alive() { grep -qs '^State:.[^Z]' "$1/status"; }

thaw() {
  [ -f "$1/freezer.state" ] || return 0
  echo THAWED >"$1/freezer.state" || true
  for child in "$1"/*/; do thaw "${child%/}"; done
}

# Usage: end_machines INIT_FOLDER...
# On cgroup v1 a paused container cannot be killed until it is thawed. Each PID 1 goes first, which leaves nobody to
# pause anything again.
end_machines() {
  for init; do
    if { read -r pid _ <"$init/stat"; } 2>/dev/null; then kill -KILL "$pid" 2>/dev/null || true; fi
  done
  for init; do
    while is_alive "$init"; do
      thaw "$CGROUPS/freezer/$GROUP"
      $BUSYBOX sleep 0.02
    done
  done
}

# Usage: delegate_cgroups FOLDER...
# Makes cgroups in which the learner can make more, but whose own limits they cannot write.
delegate_cgroups() {
  $BUSYBOX mkdir -p "$@"
  for group; do
    if has_cgroup_v2; then
      set -- "$@" "$group/cgroup.procs" "$group/cgroup.subtree_control" "$group/cgroup.threads"
      continue
    fi
    set -- "$@" "$group/cgroup.procs" "$group/tasks"
    if [ -f "$group/cpuset.cpus" ]; then
      for file in cpuset.cpus cpuset.mems; do read -r value <"$group/../$file" && echo "$value" >"$group/$file"; done
    fi
  done
  chown $LEARNER_ID:$LEARNER_ID "$@"
}

# Moves this process under the learner's limits. An exec starts outside them.
join_learner_cgroup() {
  if has_cgroup_v2; then
    echo $$ >"$CGROUPS/$GROUP/init/cgroup.procs"
  else
    for group in "$CGROUPS"/*/"$GROUP"; do echo $$ >"$group/cgroup.procs"; done
  fi
}

# Gives each network that is made from this one a table of TCP connections of its own. With the host's table, each look
# at the listening ports would read that of the whole host. Linux has the setting since 6.1.
use_small_tcp_tables() { { echo 4096 >/proc/sys/net/ipv4/tcp_child_ehash_entries; } 2>/dev/null || true; }
