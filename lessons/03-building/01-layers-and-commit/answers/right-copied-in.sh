#!/bin/bash
docker load <meter.tar
echo {{site}} >site
id=$(docker create acme/meter:4.2)
docker cp site "$id:/etc/site"
docker commit "$id" meter-site
docker export -o flat.tar "$id"
docker import flat.tar meter-flat
