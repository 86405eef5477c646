#!/bin/sh
# On request, gives nginx one worker for each core that the container may use.
set -eu
[ -n "${NGINX_ENTRYPOINT_WORKER_PROCESSES_AUTOTUNE:-}" ] || exit 0
say() { [ -n "${NGINX_ENTRYPOINT_QUIET_LOGS:-}" ] || echo "${0##*/}: $1"; }

# The CPU quota and its period, from cgroup v2 or v1. With no limit, the quota is "max" or -1.
limit=$(cat /sys/fs/cgroup/cpu.max /sys/fs/cgroup/cpu/cpu.cfs_quota_us /sys/fs/cgroup/cpu/cpu.cfs_period_us 2>/dev/null | xargs)
workers=$(nproc)
case $limit in
  [1-9]*)
    quota=${limit% *} period=${limit#* }
    cores=$(((quota + period - 1) / period))
    [ "$cores" -ge "$workers" ] || workers=$cores
    ;;
esac

if sed -i "s/^worker_processes .*/worker_processes $workers;/" /etc/nginx/nginx.conf 2>/dev/null; then
  say "Set worker_processes to $workers"
else
  say 'ERROR: cannot change /etc/nginx/nginx.conf, so worker_processes stays as it is'
fi
