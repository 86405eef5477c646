#!/bin/bash
docker rm -f staging 2>/dev/null # any earlier try
docker run -d --name staging --env-file staging.env -e LOG_LEVEL=debug shop
