#!/bin/bash
set -e
docker rmi hello-world
