#!/bin/bash
# fails: greets-the-world
# says: The image has no `CMD`
# mistake: no-default-argument
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["echo", "Hello,"]
DOCKERFILE
