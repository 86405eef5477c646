#!/bin/bash
cat >Dockerfile <<'END'
ARG BASE=busybox VERSION=dev
FROM ${BASE}
ARG VERSION
LABEL version="${VERSION}"
RUN echo "$VERSION" >/version
CMD echo "${GREETING:-{{greeting}}} from version $(cat /version)"
END
docker build -t herald .
