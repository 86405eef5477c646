#!/bin/bash
set -e
cd "$(mktemp -d)"
echo 'PRETTY_NAME="Barnacle Linux 4 ({{release}})"' >os-release
printf 'FROM busybox\nCOPY os-release /etc/\n' >Dockerfile
docker build -q -t old-invoices .
