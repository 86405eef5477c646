#!/bin/bash
echo LOG_LEVEL=debug >mine.env
docker run -d --name staging --env-file staging.env --env-file mine.env shop
