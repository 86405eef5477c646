#!/bin/bash
sed -i 's|^CMD .*|CMD ["/app/mailer.sh"]|' Dockerfile
docker build -t mailer .
