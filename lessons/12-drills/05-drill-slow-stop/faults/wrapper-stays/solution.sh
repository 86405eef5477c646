#!/bin/bash
sed -i 's/^"/exec "/' entrypoint.sh
docker build -t mailer .
