#!/bin/sh
# Installs OpenSSH, with which a sandbox's machines reach each other. make-systems.sh then copies it to the learner's
# system. Nothing starts it in a sandbox that has one machine.
set -eu
export DEBIAN_FRONTEND=noninteractive

apt-get update
# The server would otherwise bring all of systemd, only to make its user.
apt-get install -y --no-install-recommends -o Dpkg::Use-Pty=0 openssh-client openssh-server systemd-standalone-sysusers
# Every sandbox makes its own keys.
rm -f /etc/ssh/ssh_host_*
rm -rf /var/lib/apt/lists/* /var/cache/apt/archives/*.deb /var/cache/apt/*.bin
