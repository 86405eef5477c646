#!/bin/bash
docker build -t worker - <<'DOCKERFILE'
FROM debian
ENTRYPOINT exec perl -e '$| = 1; $SIG{TERM} = sub { print "bye\n"; exit 0 }; print "ready\n"; sleep'
DOCKERFILE
