#!/bin/bash
# Runs in the emulated machine. Its results go beside the bystander's marker, where the test reads them.
set -u
results=/srv/results
mkdir -p $results
slipway() { node dist/server/cli/main.js "$@"; }

# QEMU's own network, which leads nowhere but back to the test.
printf '[Match]\nName=eth0\n[Network]\nAddress=10.0.2.15/24\n' >/etc/systemd/network/eth0.network
systemctl restart systemd-networkd

docker info --format '{{json .}}' >$results/engine.json
slipway doctor --json >$results/doctor.json
slipway grade connect-by-name --script lessons/*/*-connect-by-name/solution.sh --timeout 900 --json >$results/grade.json

# The test puts the server's limits on the kernel's command line.
read -ra limits <<<"$(sed 's/.*slipway.limits=//; s/,/ /g' /proc/cmdline)"
node dist/server/cli/main.js serve --host 0.0.0.0 --access open --warm-sandboxes 0 --idle-minutes 120 "${limits[@]}" &
server=$!
node test/fixtures/bystander.js $results $server 4800 0.0.0.0 &
# With no server, the test has nothing to wait for.
wait $server
systemctl poweroff
