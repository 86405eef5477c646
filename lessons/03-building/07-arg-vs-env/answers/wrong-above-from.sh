#!/bin/bash
# fails: arguments
# says: is empty below it
# mistake: arg-out-of-scope
cat >Dockerfile <<'END'
ARG BASE=busybox
ARG VERSION=dev
FROM $BASE
LABEL version=$VERSION
END
docker build -t herald .
