#!/bin/bash
docker rm -f web 2>/dev/null # any earlier try
docker run -d --name web -p 8080:80 nginx
