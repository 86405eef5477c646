#!/bin/bash
# fails: greets-a-name
# says: the first argument becomes `$0`
# mistake: first-argument-is-zero
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["sh", "-c", "echo Hello, $1"]
CMD ["world"]
DOCKERFILE
