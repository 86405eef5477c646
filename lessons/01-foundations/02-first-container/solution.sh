#!/bin/bash
docker rm -f {{name}} 2>/dev/null # any earlier try
docker run --name {{name}} busybox:1.37 echo ahoy
