#!/bin/sh
# Before nginx starts, runs each executable *.sh and sources each *.envsh in /docker-entrypoint.d, in name order.
set -e

say() { [ -n "${NGINX_ENTRYPOINT_QUIET_LOGS:-}" ] || echo "$0: $1"; }

if [ "${1:-}" = nginx ]; then
  for step in /docker-entrypoint.d/*; do
    [ -x "$step" ] || continue
    case $step in
      *.envsh)
        say "sourcing $step"
        # shellcheck source=/dev/null
        . "$step"
        ;;
      *.sh)
        say "running $step"
        "$step"
        ;;
    esac
  done
  say "configuration complete; starting nginx"
fi

exec "$@"
