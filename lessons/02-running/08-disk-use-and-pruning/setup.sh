#!/bin/bash
set -e
image() { tar -c -C /etc "$1" | docker import -c 'CMD ["/report"]' - "$2"; }
image passwd report:2019
image group report:2024
image hosts report:2024
docker create --name year-end report:2019
docker create --name audit-{{keep}} busybox
docker volume create thumbnails
docker volume create ledger
