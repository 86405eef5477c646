# shellcheck shell=bash
# Sets `cache`, and `system` to a stock Debian 13 tree with Docker 26 and a kernel, which is made once and then kept.

if [ "$(id -u)" != 0 ] || [ "$(uname -m)" != x86_64 ] || ! command -v apt-get >/dev/null; then
  echo 'This needs root on Debian, on x86-64.' >&2
  exit 2
fi

# Usage: need PROGRAM PACKAGE
need() {
  command -v "$1" >/dev/null && return
  apt-get update -qq || true
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$2"
}

cache=${SLIPWAY_CACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/slipway}
system=$cache/test-host
if [ ! -d "$system" ]; then
  need mmdebstrap mmdebstrap
  echo 'Making a Debian 13 system…' >&2
  packages=systemd,systemd-sysv,udev,dbus,apparmor,docker.io,docker-cli,iptables,kmod,nodejs,linux-image-cloud-amd64
  # shellcheck disable=SC2016 # apt's own placeholder
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  rm -rf "$system-draft"
  mkdir -p "$cache"
  unshare --mount mmdebstrap --quiet --mode=root --variant=minbase --include=$packages trixie "$system-draft" "$mirror"
  mv "$system-draft" "$system"
fi
