#!/bin/bash
# fails: page-served
# says: its server listens on `80`
# mistake: wrong-container-port
docker run -d --name web -p 8080:8080 nginx
