#!/bin/bash
set -e
chmod 644 start.sh
echo 'body { color: navy }' >/tmp/style.css
tar -czf theme.tar.gz -C /tmp style.css
