#!/bin/bash
set -e
photos=$(mktemp -d)
echo 'a photo of the {{photo}}' >"$photos/bow.jpg"
tar -czf backups/uploads.tgz -C "$photos" .
