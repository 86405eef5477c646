#!/bin/bash
# fails: greets-a-name
# says: replace all of `CMD`
# mistake: argument-replaces-cmd
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
CMD ["echo", "Hello, world"]
DOCKERFILE
