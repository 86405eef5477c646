#!/bin/bash
# fails: theme
# says: To keep an archive whole
# mistake: add-unpacks
printf '%s\n' 'FROM busybox' 'ADD theme.tar.gz /srv/{{home}}/theme/' 'ADD theme.tar.gz /srv/{{home}}/factory/' >Dockerfile
docker build -t kiosk .
