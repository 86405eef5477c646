#!/bin/bash
# fails: page-served
# says: replaces the one that starts the server
# mistake: nothing-listening
docker run -dit --name web -p 8080:80 nginx bash
