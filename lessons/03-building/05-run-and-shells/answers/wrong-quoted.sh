#!/bin/bash
# fails: built
# says: one word, and the shell looked for a program
# mistake: quoted-command
sed -i '/^RUN cd/d; /^RUN source/d' Dockerfile
