#!/bin/bash
# fails: arguments
# says: The `LABEL` comes before `ARG VERSION`
# mistake: label-before-arg
cat >Dockerfile <<'END'
ARG BASE=busybox
FROM $BASE
LABEL version=$VERSION
ARG VERSION=dev
ENV VERSION=$VERSION GREETING={{greeting}}
CMD echo "$GREETING from version $VERSION"
END
docker build -t herald .
