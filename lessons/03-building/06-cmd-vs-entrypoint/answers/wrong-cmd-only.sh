#!/bin/bash
# fails: greets-a-name
# says: replace all of `CMD`
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
CMD ["echo", "Hello, world"]
DOCKERFILE
