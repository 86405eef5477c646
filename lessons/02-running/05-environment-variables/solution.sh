#!/bin/bash
docker run -d --name staging --env-file staging.env -e LOG_LEVEL=debug shop
