#!/bin/bash
# fails: locale
# says: Compile it
# mistake: locale-not-compiled
printf '%s\n' 'FROM notebook-base' 'ENV LANG=en_GB.UTF-8' >Dockerfile
docker build -t lab .
