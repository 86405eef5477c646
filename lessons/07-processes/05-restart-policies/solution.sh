#!/bin/bash
docker update --restart unless-stopped storefront
docker update --restart on-failure:{{tries}} importer
docker update --restart no scratchpad
