#!/bin/bash
# fails: any-uid
# says: the same number whatever the build is given
# mistake: uid-fixed
printf '%s\n' 'RUN useradd -u {{uid}} plotter' 'USER plotter' >>Dockerfile
