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

has_cgroup_v2() { [ -f $CGROUPS/cgroup.controllers ]; }

# Sets INIT to the learner's PID 1. It is recorded at boot, before any of the learner's code runs.
find_init() { read -r INIT <$STATE/init-pid; }

# Moves this process under the learner's limits. An exec starts outside them.
join_learner_cgroup() {
  if has_cgroup_v2; then
    echo $$ >$CGROUPS/inner/init/cgroup.procs
  else
    for group in "$CGROUPS"/*/inner; do echo $$ >"$group/cgroup.procs"; done
  fi
}

# Gives each network that is made from this one a table of TCP connections of its own. With the host's table, each look
# at the listening ports would read that of the whole host. Linux has the setting since 6.1.
use_small_tcp_tables() { { echo 4096 >/proc/sys/net/ipv4/tcp_child_ehash_entries; } 2>/dev/null || true; }
