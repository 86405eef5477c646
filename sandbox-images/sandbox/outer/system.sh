# shellcheck shell=sh
# Needs common.sh.

# Usage: mount_system FOLDER
# Mounts a machine's system over the image's /inner. All that it writes, in its engine or anywhere else, lands in FOLDER.
mount_system() {
  if [ -d "$1/system" ]; then
    : >"$MACHINE_STATE/disk-was-kept"
  else
    $BUSYBOX mkdir -p "$1/system" "$1/work" "$1/engine"
    $BUSYBOX chown "$LEARNER_ID:$LEARNER_ID" "$1/system" "$1/engine"
  fi
  $BUSYBOX mount -t overlay -o "lowerdir=/inner,upperdir=$1/system,workdir=$1/work" overlay /inner

  # Before a sleep, the learner may have put a link where something is to be mounted. Following it would mount their
  # files over the outer system's. Nothing of theirs runs on this machine yet, so what is checked here stays so.
  for folder in var var/lib var/lib/docker golden .slipway proc sys dev run; do
    if [ -L /inner/$folder ] || [ ! -d /inner/$folder ]; then
      rm -f /inner/$folder
      install -d -o "$LEARNER_ID" -g "$LEARNER_ID" /inner/$folder
    fi
  done
  $BUSYBOX mount -o bind "$1/engine" /inner/var/lib/docker
  mount --bind -o ro /golden /inner/golden
}
