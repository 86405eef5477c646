#!/bin/bash
# fails: greets-the-world
# says: with `/bin/sh -c` in front
# mistake: shell-form-cmd
docker build -t greeter - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["echo", "Hello,"]
CMD world
DOCKERFILE
