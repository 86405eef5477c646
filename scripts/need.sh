#!/bin/sh
# Usage: need.sh chromium|shellcheck
# Makes sure that a tool for the tests is on this machine, installing the distribution's package where it can.
set -eu
tool=$1

if [ "$tool" = chromium ]; then
  [ -z "${CHROMIUM_PATH:-}" ] || exit 0
  for name in chromium chromium-browser google-chrome; do ! command -v $name >/dev/null || exit 0; done
elif command -v "$tool" >/dev/null; then
  exit 0
fi

if [ "$(id -u)" = 0 ] && apt-get update -qq 2>/dev/null && apt-cache show "$tool" 2>/dev/null | grep -q '^Filename:'; then
  echo "Installing $tool with apt…" >&2
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$tool" >/dev/null
elif [ "$tool" = chromium ]; then
  npx playwright-core install chromium
else
  echo "$tool is missing. Install it with your package manager." >&2
  exit 2
fi
