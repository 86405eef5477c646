#!/bin/bash
docker run --rm old-invoices sh -c 'uname -r >&2; cat /etc/os-release' >system.txt 2>kernel.txt
