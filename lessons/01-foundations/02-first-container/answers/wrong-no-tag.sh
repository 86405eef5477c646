#!/bin/bash
# fails: version
# says: With no tag you get
# mistake: no-tag
docker run --name {{name}} busybox echo ahoy
