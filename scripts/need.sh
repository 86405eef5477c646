#!/bin/sh
# Usage: need.sh chromium|postgresql|shellcheck
# Makes sure that a tool for the tests is on this machine, installing the distribution's package where it can.
set -eu
tool=$1
packages=$tool

if [ "$tool" = chromium ]; then
  [ -z "${CHROMIUM_PATH:-}" ] || exit 0
  for name in chromium-headless-shell chromium chromium-browser google-chrome; do
    ! command -v $name >/dev/null || exit 0
  done
  packages='chromium-headless-shell chromium'
elif [ "$tool" = postgresql ]; then
  # Debian keeps the server's programs off the PATH.
  for program in /usr/lib/postgresql/*/bin/initdb initdb; do
    ! command -v "$program" >/dev/null || exit 0
  done
  # The tests start servers of their own, so the package is not to make one.
  if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
    mkdir -p /etc/postgresql-common/createcluster.d
    echo 'create_main_cluster = false' >/etc/postgresql-common/createcluster.d/slipway-tests.conf
    trap 'rm /etc/postgresql-common/createcluster.d/slipway-tests.conf' EXIT
  fi
elif command -v "$tool" >/dev/null; then
  exit 0
fi

if [ "$(id -u)" = 0 ] && apt-get update -qq 2>/dev/null; then
  for package in $packages; do
    apt-cache show "$package" 2>/dev/null | grep -q '^Filename:' || continue
    echo "Installing $package with apt…" >&2
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$package" >/dev/null
    exit
  done
fi
if [ "$tool" = chromium ]; then
  npx playwright-core install chromium
else
  echo "$tool is missing. Install it with your package manager." >&2
  exit 2
fi
