#!/bin/bash
cat >Dockerfile <<'END'
FROM busybox
RUN --mount=type=bind,source=fetch-charts.sh,target=/fetch --mount=type=secret,id=licence --mount=type=cache,target=/var/cache /fetch
END
KEY={{licence}} docker build --secret id=licence,env=KEY -t charts .
