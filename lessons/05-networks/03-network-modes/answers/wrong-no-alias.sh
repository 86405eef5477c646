#!/bin/bash
# fails: alias
# says: only under its own name
# mistake: no-alias
docker network connect plant store
