#!/bin/bash
# fails: alpha-has-note
# says: comes from a `bind` mount
# mistake: mounted-not-written
echo hello >note.txt
docker run -d --name alpha -v "$PWD/note.txt:/note.txt" busybox sleep infinity
docker run --name beta busybox true
