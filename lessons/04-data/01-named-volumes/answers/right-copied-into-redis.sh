#!/bin/bash
echo 'keep me' >note.txt
docker run -d --name notes -v notes-data:/data redis
docker cp note.txt notes:/data/
