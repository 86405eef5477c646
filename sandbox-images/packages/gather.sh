#!/bin/bash
# Fills /packages with what lessons install. docs/operator/images.md lists it.
# shellcheck source=../shared/debs.sh
. /build/debs.sh

mapfile -t apt < <(grep -v '^#' /build/apt-packages.txt | xargs -n 1)
readonly pip=(python3-{flask,gunicorn,redis,pg8000,tabulate,humanize})
# Slipway puts the published npm packages in that folder if it can download them. Debian's are the second choice.
npm=()
[ -d /build/published ] || mapfile -t npm < <(sed -n 's/^\([^#]*\)@.*/node-\1/p' /build/npm-packages.txt)

apt-get update
wanted=$(missing_debs '' "${apt[@]}")
mapfile -t debs <<<"$wanted"
download_debs /build/apt "${debs[@]}"

mkdir -p /packages/{apt,pip,npm}
cd /packages/apt
for deb in /build/apt/*.deb; do
  # A name that no client has to escape.
  file=$(basename "$deb" | sed 's/_[0-9]*%3a/_/; s/[^A-Za-z0-9._-]/-/g')
  mv "$deb" "$file"
  dpkg-deb --field "$file"
  printf 'Filename: %s\nSize: %s\nSHA256: %s\n\n' "$file" "$(stat -c %s "$file")" "$(sha256sum <"$file" | cut -c -64)"
done >Packages
# The date is fixed, as apt refuses a repository that is newer than a machine's clock.
cat >Release <<RELEASE
Origin: Slipway
Label: Slipway course
Date: Sat, 09 Aug 2025 00:00:00 UTC
SHA256:
 $(sha256sum <Packages | cut -c -64) $(stat -c %s Packages) Packages
RELEASE

wanted=$(missing_debs '' python3)
mapfile -t debs <<<"$wanted"
mapfile -t libraries < <(missing_debs '' "${pip[@]}" | grep -vxF "$wanted")
unpack_debs / "${debs[@]}"
for package in "${libraries[@]}" "${npm[@]}"; do mkdir -p "/build/unpacked/$package"; done
download_debs /build/libraries "${libraries[@]}" "${npm[@]}"
for deb in /build/libraries/*.deb; do dpkg-deb --extract "$deb" "/build/unpacked/$(dpkg-deb --field "$deb" Package)"; done
python3 /build/repack.py /packages /build/unpacked/*
[ ! -d /build/published ] || cp /build/published/*.tgz /packages/npm/

mkdir /packages/clients
python3 /build/client-defaults.py >/packages/clients/defaults.json
