#!/bin/bash
# fails: billing
# says: only with `-a`
# mistake: running-only
docker ps --filter label=team=billing --format '{{.Names}}' >billing.txt
