#!/bin/bash
cat >>Dockerfile <<'END'
HEALTHCHECK CMD bash -c 'exec 3<>/dev/tcp/127.0.0.1/{{port}} && printf "GET /health HTTP/1.0\r\n\r\n" >&3 && grep -q "200 OK" <&3'
END
docker build -t cafe .
