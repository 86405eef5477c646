#!/bin/bash
cat >entrypoint.sh <<'END'
test -s /data/deliveries || stock-shelves || exit
exec env $(cat /etc/depot.env) /docker-entrypoint.sh "$@"
END
printf '%s\n' 'COPY entrypoint.sh /' 'ENTRYPOINT ["bash", "/entrypoint.sh"]' 'CMD ["nginx", "-g", "daemon off;"]' >>Dockerfile
docker build -t depot .
