#!/bin/sh
# Starts Redis as the redis user. Arguments that begin with a flag or a .conf file are for redis-server.
set -e

case ${1:-} in -* | *.conf) set -- redis-server "$@" ;; esac

if [ "${1:-}" = redis-server ] && [ "$(id -u)" = 0 ]; then
  find . ! -user redis -exec chown -h redis {} +
  exec setpriv --reuid redis --regid redis --clear-groups "$0" "$@"
fi

# Only their owner can read the data files, unless someone has chosen another mask.
[ "$(umask)" != 0022 ] || umask 0077
exec "$@"
