#!/bin/bash
# fails: serves
# says: this image has none
# mistake: no-shell-in-image
printf '%s\n' 'FROM scratch' 'COPY --from=debian /usr/bin/true /server' 'USER 65534' 'CMD /server' >Dockerfile
docker build -t tiny .
