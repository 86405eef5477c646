#!/bin/bash
# fails: image-exists
# says: an image with no name
# mistake: untagged-image
docker build - <<'DOCKERFILE'
FROM busybox
ENTRYPOINT ["echo", "Hello,"]
CMD ["world"]
DOCKERFILE
