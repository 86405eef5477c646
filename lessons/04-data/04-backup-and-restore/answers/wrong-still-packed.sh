#!/bin/bash
# fails: uploads
# says: has the archive itself
# mistake: archive-not-unpacked
docker run --rm -v uploads:/to -v ./backups:/backups:ro busybox cp /backups/uploads.tgz /to
