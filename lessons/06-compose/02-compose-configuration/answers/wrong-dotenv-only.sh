#!/bin/bash
# fails: variables
# says: only fills in `compose.yaml`
# mistake: dotenv-is-for-the-file
cd logbook
cp web.env .env
docker compose up -d
