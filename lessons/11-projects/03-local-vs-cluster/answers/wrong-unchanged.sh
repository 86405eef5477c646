#!/bin/bash
# fails: fits
# says: are all held at once
# mistake: skewed-key
docker build -t job .
