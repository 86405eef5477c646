#!/bin/bash
# fails: running
# says: A variable goes before the image
# mistake: variable-after-image
docker run -d --name staging --env-file staging.env shop LOG_LEVEL=debug
