#!/bin/sh
# Arguments that do not start with a program, such as a flag or a script's name, are for node.
case ${1:-} in
  -*) set -- node "$@" ;;
  *) which "${1:-}" >/dev/null || set -- node "$@" ;;
esac
exec "$@"
