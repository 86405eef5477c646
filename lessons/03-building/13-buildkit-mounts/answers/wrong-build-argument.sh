#!/bin/bash
# fails: no-key
# says: The history keeps every instruction
# mistake: secret-in-history
cat >Dockerfile <<'END'
FROM busybox
ARG KEY
RUN test -n "$KEY"
END
docker build --build-arg KEY={{licence}} -t charts .
