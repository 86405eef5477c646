#!/bin/bash
docker volume create notes-data
docker run --rm -v notes-data:/seed debian sh -c 'printf "keep me" > /seed/note.txt'
docker run -d --name notes --mount type=volume,source=notes-data,target=/data/,readonly nginx
