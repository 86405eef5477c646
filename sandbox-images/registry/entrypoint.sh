#!/bin/sh
# A configuration file is served, and one of the registry's own commands is run. Anything else is a program.
case ${1:-} in
  *.yml | *.yaml) exec registry serve "$@" ;;
  serve | garbage-collect | help | -*) exec registry "$@" ;;
  *) exec "$@" ;;
esac
