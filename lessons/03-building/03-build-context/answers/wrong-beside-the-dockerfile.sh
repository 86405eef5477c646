#!/bin/bash
# fails: built
# says: Its sources start at the build context
# mistake: not-in-context
docker build -t site -f docker/site.Dockerfile docker
