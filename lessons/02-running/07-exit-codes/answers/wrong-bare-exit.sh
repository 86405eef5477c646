#!/bin/bash
# fails: quitter
# says: built into the shell
# mistake: exit-is-no-program
docker run --name quitter busybox exit {{code}}
