#!/bin/bash
# The lesson's other route, all of app read-only with an anonymous volume over node_modules; tmpfs with options and a trailing slash.
mkdir -p app/node_modules
docker run -d --init --name dev -p {{port}}:3000/tcp -v "$(pwd)/app/":/app:ro -v /app/node_modules --tmpfs /tmp/:rw,size=64m board
sleep 2
sed -i 's/No/Some/' app/src/notice.txt
