#!/bin/bash
# fails: greets-a-name
# says: ignores `CMD` and every argument
# mistake: shell-form-entrypoint
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT echo Hello, world
DOCKERFILE
