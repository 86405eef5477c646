#!/bin/bash
# fails: web
# says: where Ctrl-C stops it
# mistake: foreground-run
docker run --name web nginx &
until docker logs web 2>&1 | grep -q 'start worker process'; do sleep 0.3; done
kill -INT $!
wait
