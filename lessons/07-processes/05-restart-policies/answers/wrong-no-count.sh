#!/bin/bash
# fails: importer
# says: The number after the colon
# mistake: wrong-restart-policy
docker update --restart on-failure importer
