#!/bin/bash
# fails: works
# says: may not use `/data/entries.txt`
# mistake: permission-denied
echo 'USER {{uid}}' >>Dockerfile
docker build -t guestbook .
