#!/bin/bash
cat >Dockerfile <<'END'
FROM debian
SHELL ["/bin/bash", "-ec"]
COPY edition.sh typeset.sh /src/
RUN source /src/edition.sh; /src/typeset.sh; echo $SECONDS >/manual/seconds.txt
END
docker build -t manual .
