#!/bin/bash
# fails: both
# says: The last `ENTRYPOINT` wins
# mistake: only-one-starts
docker build -t tides .
