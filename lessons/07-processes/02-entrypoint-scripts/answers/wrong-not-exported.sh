#!/bin/bash
# fails: exports
# says: Put `set -a` before it
# mistake: sourced-not-exported
printf '%s\n' '. /etc/depot.env' 'exec /docker-entrypoint.sh "$@"' >entrypoint.sh
printf '%s\n' 'COPY entrypoint.sh /' 'ENTRYPOINT ["sh", "/entrypoint.sh"]' >>Dockerfile
docker build -t depot .
