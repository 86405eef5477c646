#!/bin/bash
# Runs the `cluster` tests in namespaces of their own: a network with no way out, and processes that cannot outlive it.
set -euo pipefail
cd "$(dirname "$0")/../.."

if [ $$ = 1 ]; then
  mount -t tmpfs tmpfs /run
  ip link set lo up
  ip link add swarm type bridge
  ip address add 10.77.0.254/24 dev swarm
  ip link set swarm up
  npx vitest run --project cluster --reporter verbose "$@"
  exit
fi

# shellcheck source=../support/debian-system.sh
. test/support/debian-system.sh
need ip iproute2
need openssl openssl

folder=$(mktemp -d "$cache/test-cluster.XXXXXX")
cgroup=slipway-${folder##*/}
clean_up() {
  rm -rf --one-file-system "$folder"
  find /sys/fs/cgroup -depth -type d \( -name "$cgroup" -o -path "*/$cgroup/*" \) -delete
}
trap clean_up EXIT

# The Swarm has no way to Debian's packages, so its first manager starts with the embedded engine's images.
npx tsx test/cluster/build-images.ts
mkdir -p "$folder/node-1/docker/volumes"
cp -a "$cache"/engine/data/{image,overlay2} "$folder/node-1/docker/"
cp -a "$cache"/engine/data/volumes/{metadata.db,slipway-layers-*} "$folder/node-1/docker/volumes/"

export SLIPWAY_TEST_CLUSTER=$folder SLIPWAY_TEST_SYSTEM=$system SLIPWAY_TEST_CGROUP=$cgroup
unshare --net --mount --pid --fork --kill-child --mount-proc bash "$0" "$@"
