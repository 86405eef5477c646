#!/bin/bash
# fails: greets
# says: between single quotes
# mistake: variable-quoted
# Single quotes in the shell form keep the variables from being filled in.
cat > Dockerfile <<'E'
ARG BASE=busybox
FROM $BASE
ARG VERSION=dev
LABEL version=$VERSION
ENV VERSION=$VERSION GREETING={{greeting}}
CMD echo '$GREETING from version $VERSION'
E
docker build -t herald .
