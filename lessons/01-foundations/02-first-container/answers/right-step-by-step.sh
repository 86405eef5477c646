#!/bin/bash
docker pull busybox:1.37
docker create --name {{name}} library/busybox:1.37 printf 'ahoy\n'
docker start -a {{name}}
