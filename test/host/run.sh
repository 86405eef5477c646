#!/bin/bash
# Makes the disks of a stock Debian 13 machine with this checkout and its images on them, and runs the `host` tests.
set -euo pipefail
cd "$(dirname "$0")/../.."

# shellcheck source=../support/debian-system.sh
. test/support/debian-system.sh
need qemu-system-x86_64 qemu-system-x86
need mkfs.ext4 e2fsprogs

machine=$(mktemp -d "$cache/test-machine.XXXXXX")
trap 'rm -rf "$machine"' EXIT

# Building or unpacking the images would take an emulated CPU hours, so its engine starts with the embedded one's.
node bin/slipway.js images build --engine embedded --data-dir "$machine/data"
echo 'Making its disk…' >&2
root=$machine/root
cp -al "$system" "$root"
mkdir -p "$root/opt/slipway/test" "$root/var/lib/docker/volumes"
cp -a bin dist lessons node_modules package.json sandbox-images "$root/opt/slipway/"
cp -a test/fixtures test/host "$root/opt/slipway/test/"
cp -al "$cache"/engine/data/{image,overlay2} "$root/var/lib/docker/"
cp -al "$cache"/engine/data/volumes/slipway-layers-* "$root/var/lib/docker/volumes/"
cp "$cache/engine/data/volumes/metadata.db" "$root/var/lib/docker/volumes/"
cp test/host/slipway-test.service "$root/etc/systemd/system/"
ln -s ../slipway-test.service "$root/etc/systemd/system/multi-user.target.wants/"
mkfs.ext4 -q -d "$root" "$machine/disk" 24G
cp "$system"/boot/vmlinuz-* "$machine/kernel"
cp "$system"/boot/initrd.img-* "$machine/initrd"

SLIPWAY_TEST_MACHINE=$machine SLIPWAY_TEST_SLOWNESS=6 npx vitest run --project host --reporter verbose "$@"
