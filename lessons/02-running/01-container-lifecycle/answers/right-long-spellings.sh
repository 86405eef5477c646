#!/bin/bash
docker container restart diary
docker container pause cruncher
docker container stop leftover
docker container rm leftover
docker container create --name {{spare}} nginx:latest
