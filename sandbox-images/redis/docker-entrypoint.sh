#!/bin/sh
# Starts Redis as the redis user. Arguments that begin with a flag or a .conf file are for redis-server.
set -e

case ${1:-} in -* | *.conf) set -- redis-server "$@" ;; esac
[ "${1:-}" = redis-server ] || exec "$@"

if [ "$(id -u)" = 0 ]; then
  find . ! -user redis -exec chown -h redis {} +
  exec setpriv --reuid redis --regid redis --clear-groups "$0" "$@"
fi

# Protected mode would refuse other containers. It is off unless the arguments or the configuration file set it.
case " $* " in
  *" --protected-mode "* | *" --version "* | *" -v "* | *" --help "* | *" -h "*) ;;
  *) grep -qs '^ *protected-mode' -- "${2:-/dev/null}" || set -- "$@" --protected-mode no ;;
esac
exec "$@"
