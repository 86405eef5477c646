#!/bin/bash
# fails: chart
# says: which is root unless
# mistake: root-owned-file
docker run --rm -v ./charts:/out -v ./plot.sh:/plot debian /plot
