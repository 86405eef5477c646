#!/bin/bash
set -e
docker run -d --name registry -p 127.0.0.1:5000:5000 registry:2
