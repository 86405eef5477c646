#!/bin/bash
cat >Dockerfile <<'END'
FROM golang:1.24 AS toolchain
WORKDIR /src
COPY go.mod main.go ./
RUN go build -o /server .

FROM debian AS tree
COPY --from=toolchain /server /tree/server
RUN cp -L --parents $(ldd /tree/server | grep -o '/[^ ]*') /tree

FROM scratch
COPY --from=tree /tree /
USER 1000:1000
ENTRYPOINT ["/server"]
END
docker build -t tiny .
