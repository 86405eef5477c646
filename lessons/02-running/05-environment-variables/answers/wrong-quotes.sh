#!/bin/bash
# fails: log-level
# says: The quotes became part of the value
# mistake: quotes-in-value
echo 'LOG_LEVEL="debug"' >mine.env
docker run -d --name staging --env-file staging.env --env-file mine.env shop
