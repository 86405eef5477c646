#!/bin/bash
# fails: billing
# says: needs `-a`
# mistake: running-only
docker ps --filter label=team=billing --format '{{.Names}}' >billing.txt
