#!/bin/bash
# fails: works
# says: may not use that path
# mistake: permission-denied
echo 'USER {{uid}}' >>Dockerfile
docker build -t guestbook .
