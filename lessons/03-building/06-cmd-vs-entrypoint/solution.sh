#!/bin/bash
cat >Dockerfile <<'EOF'
FROM busybox
ENTRYPOINT ["echo", "Hello,"]
CMD ["world"]
EOF
docker build -t greeter .
