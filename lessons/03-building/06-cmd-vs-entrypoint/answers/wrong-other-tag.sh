#!/bin/bash
# fails: image-exists
# says: means `greeter:latest`
# mistake: other-tag
docker build -t greeter:v1 - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["echo", "Hello,"]
CMD ["world"]
DOCKERFILE
