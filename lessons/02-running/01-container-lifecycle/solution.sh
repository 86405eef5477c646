#!/bin/bash
docker start diary
docker pause cruncher
docker rm -f leftover
docker create --name {{spare}} nginx
