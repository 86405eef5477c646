#!/bin/bash
# fails: once
# says: runs at every start
# mistake: setup-repeats
printf '%s\n' '[ -f /tmp/ready ] || { stock-shelves && touch /tmp/ready; }' 'set -a; . /etc/depot.env; exec "$@"' >entrypoint.sh
printf '%s\n' 'COPY entrypoint.sh /' 'ENTRYPOINT ["sh", "/entrypoint.sh"]' >>Dockerfile
docker build -t depot .
