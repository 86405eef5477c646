#!/bin/bash
cat >Dockerfile <<'END'
FROM golang:1.24 AS toolchain
WORKDIR /src
COPY go.mod main.go ./
RUN CGO_ENABLED=0 go build -ldflags='-s -w' -o /server .

FROM scratch
COPY --from=toolchain /server /server
USER 65534
CMD ["/server"]
END
docker build -t tiny .
