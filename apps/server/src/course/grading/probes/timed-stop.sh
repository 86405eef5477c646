# shellcheck shell=sh
# Usage: busybox sh -c THIS timed-stop PID SIGNAL SECONDS
# Stops a container's main process as `docker stop` does: the signal, and SIGKILL after that many seconds. Unlike the
# engine, it counts only the time that the container sleeps or uses the CPU. It prints the process's status from before
# the signal, and then "frozen" if the whole sandbox stood still meanwhile. Times are in hundredths of a second.
PATH=/.slipway/bin
pid=$1 signal=$2 left=$(($3 * 100))
# A longer step than this is a freeze.
LONGEST_STEP=100

is_alive() {
  read -r stat 2>/dev/null <"/proc/$pid/stat" || return
  case ${stat##*) } in Z*) return 1 ;; esac
}

# Sets `step` to the time since the last call. The first call is before the signal and the last is after the process has
# ended, so that a freeze is seen wherever it begins.
tick() {
  read -r uptime _ </proc/uptime
  uptime=${uptime%.*}${uptime#*.}
  step=$((uptime - ${now:-$uptime})) now=$uptime
  [ $step -le $LONGEST_STEP ] || echo frozen
}

# Sets the container's `cpu` time so far, and whether it `wants` the CPU or the disk.
look() {
  cpu=0 wants=
  for process in "/proc/$pid/root/proc"/[0-9]*; do
    read -r stat 2>/dev/null <"$process/stat" || continue
    # shellcheck disable=SC2086 # These are the fields after the name.
    set -- ${stat##*) }
    [ $# -lt 15 ] || cpu=$((cpu + ${12} + ${13} + ${14} + ${15}))
    for thread in "$process"/task/*; do
      read -r stat 2>/dev/null <"$thread/stat" || continue
      case ${stat##*) } in [RD]*) wants=yes ;; esac
    done
  done
}

cat "/proc/$pid/status"
tick
kill -s "$signal" "$pid" || ! is_alive || exit
look
while is_alive; do
  if [ $left -le 0 ]; then
    kill -s KILL "$pid"
    break
  fi
  cpu_before=$cpu wanted=$wants
  sleep 0.05
  tick
  look
  used=$((cpu > cpu_before ? cpu - cpu_before : 0))
  [ $step -le $LONGEST_STEP ] || wanted=yes
  if [ -n "$wanted$wants" ] && [ $used -lt $step ]; then step=$used; fi
  left=$((left - step))
done
tick
