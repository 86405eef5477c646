#!/bin/bash
# fails: kept
# says: takes every stopped container
# mistake: pruned-too-much
docker system prune -f
docker volume rm thumbnails
