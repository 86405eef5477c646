#!/bin/bash
# fails: labelled
# says: Tools look for the whole key
# mistake: label-without-prefix
printf '%s\n' 'FROM nginx' 'LABEL title="Handbook base"' >Dockerfile
docker build -t handbook-base .
