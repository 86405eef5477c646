#!/bin/bash
docker container update --restart=no storefront importer scratchpad
docker container update --restart=on-failure:{{tries}} importer
docker container update --restart=unless-stopped storefront
docker start -a importer
