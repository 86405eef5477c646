#!/bin/bash
# fails: serving
# says: Mount a volume or a tmpfs at that path
# mistake: read-only-filesystem
docker run --name fort -p {{port}}:80 --read-only nginx
