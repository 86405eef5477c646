#!/bin/bash
docker run --name {{name}} busybox:1.37 echo ahoy
