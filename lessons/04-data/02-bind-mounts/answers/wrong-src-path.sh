#!/bin/bash
# fails: running
# says: Did you mean `app/src`?
# mistake: empty-mount-source
# ./src does not exist, so an empty folder covers the code and the app dies.
docker run -d --name dev -p {{port}}:3000 -v ./src:/app/src:ro --tmpfs /tmp board; sleep 2
