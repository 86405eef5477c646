#!/bin/bash
# fails: tidied
# says: matches any value
# mistake: label-without-value
docker ps -aq --filter label=temporary | xargs docker rm
