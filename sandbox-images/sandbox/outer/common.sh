# shellcheck shell=sh disable=SC2034
# Shared by the outer scripts, which run as the container's root from files that the learner cannot write.

# The learner's root, as the host sees it.
LEARNER_ID=100000
STATE=/run/slipway
CGROUPS=/sys/fs/cgroup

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
