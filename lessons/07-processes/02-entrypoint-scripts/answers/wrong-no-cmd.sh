#!/bin/bash
# fails: serves
# says: cleared the `CMD`
# mistake: entrypoint-clears-cmd
echo 'set -a; . /etc/depot.env; exec /docker-entrypoint.sh "$@"' >entrypoint.sh
printf '%s\n' 'COPY entrypoint.sh /' 'ENTRYPOINT ["sh", "/entrypoint.sh"]' >>Dockerfile
docker build -t depot .
