#!/bin/bash
cat >Dockerfile <<'END'
FROM debian
WORKDIR /src
COPY edition.sh typeset.sh ./
RUN . ./edition.sh \
 && start=$(date +%s) \
 && bash ./typeset.sh \
 && echo $(($(date +%s) - start)) >/manual/seconds.txt
END
docker build -t manual .
