#!/bin/bash
# fails: serves
# says: it is linked dynamically
# mistake: missing-loader
printf '%s\n' 'FROM scratch' 'COPY --from=debian /usr/bin/true /server' 'USER 65534' 'CMD ["/server"]' >Dockerfile
docker build -t tiny .
