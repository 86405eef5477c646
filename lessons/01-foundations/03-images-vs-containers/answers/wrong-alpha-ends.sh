#!/bin/bash
# fails: alpha-running
# says: stops when its main process ends
# mistake: main-process-ended
docker run -d --name alpha busybox touch /note.txt
docker run --name beta busybox true
