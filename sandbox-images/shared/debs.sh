# shellcheck shell=bash
# For the build scripts of the heavy images, which find this file beside them.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive

install_debs() { apt-get install -y --no-install-recommends -o Dpkg::Use-Pty=0 "$@"; }

# Usage: missing_debs 'LEFT_OUT...' PACKAGE...
# Names the packages and the dependencies that this system lacks, as if those left out were installed.
missing_debs() {
  local status name
  status=$(mktemp)
  cp /var/lib/dpkg/status "$status"
  for name in $1; do
    printf '\nPackage: %s\nStatus: install ok installed\nVersion: 99:0\nArchitecture: all\nMulti-Arch: foreign\n' "$name"
  done >>"$status"
  apt-get install --simulate --no-install-recommends -o Dir::State::status="$status" "${@:2}" | awk '/^Inst / {print $2}'
  rm "$status"
}

# Usage: download_debs FOLDER PACKAGE...
download_debs() {
  mkdir -p "$1"
  (cd "$1" && apt-get download -qq -o APT::Sandbox::User=root "${@:2}")
}

# Usage: unpack_debs ROOT PACKAGE...
# Much quicker than installing, as no package's scripts run. dpkg does not learn of the files.
unpack_debs() {
  local folder deb
  folder=$(mktemp -d)
  download_debs "$folder" "${@:2}"
  mkdir -p "$1"
  for deb in "$folder"/*.deb; do
    dpkg-deb --fsys-tarfile "$deb" | tar -x -C "$1" --keep-directory-symlink --exclude=./usr/share/{man,locale,lintian}
  done
  find "$1/usr/share/doc" -type f ! -name copyright -delete
  rm -r "$folder"
}

# Ends a build: removes apt's downloads, and the build's own scripts.
tidy() { rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb /var/cache/debconf/*-old /build; }
