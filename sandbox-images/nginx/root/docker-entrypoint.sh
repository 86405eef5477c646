#!/bin/sh
# Before nginx starts, runs each executable *.sh and sources each executable *.envsh below /docker-entrypoint.d.
# The order is that of their names, with 9 before 10.
set -e

say() { [ -n "${NGINX_ENTRYPOINT_QUIET_LOGS:-}" ] || echo "$0: $1"; }

take_step() {
  case $1 in
    *.sh | *.envsh) [ -x "$1" ] || { say "Ignoring $1, because it is not executable" && return; } ;;
    *) say "Ignoring $1, because its name does not end in .sh or .envsh" && return ;;
  esac
  # shellcheck source=/dev/null
  case $1 in
    *.sh) say "Running $1" && "$1" ;;
    *) say "Sourcing $1" && . "$1" ;;
  esac
}

if [ "${1:-}" = nginx ]; then
  # The loop is a subshell, so a variable from a *.envsh reaches the later steps but not nginx, as in the official image.
  find -L /docker-entrypoint.d -type f 2>/dev/null | sort -V | while read -r step; do take_step "$step" </dev/null; done
  # Scripts and test libraries wait for these words.
  say 'Configuration complete; ready for start up'
fi

exec "$@"
