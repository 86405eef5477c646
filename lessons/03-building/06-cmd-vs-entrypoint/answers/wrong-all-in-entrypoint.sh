#!/bin/bash
# fails: greets-a-name
# says: Move the part that they should replace
# mistake: default-in-entrypoint
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["echo", "Hello,", "world"]
DOCKERFILE
