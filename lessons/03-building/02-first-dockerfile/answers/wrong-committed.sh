#!/bin/bash
# fails: built
# says: cannot be made again from your files
# mistake: not-from-dockerfile
echo 'FROM debian' >Dockerfile
docker create --name by-hand debian /low-stock.sh
docker cp low-stock.sh by-hand:/
docker commit by-hand stock:1.0
