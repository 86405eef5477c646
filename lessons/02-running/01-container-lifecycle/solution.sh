#!/bin/bash
docker rm -f {{spare}} 2>/dev/null # any earlier try
docker start diary
docker pause cruncher
docker rm -f leftover
docker create --name {{spare}} nginx
