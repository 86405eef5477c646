#!/bin/bash
# fails: shopfront
# says: and its log with it
# mistake: crashed-and-removed
docker run --rm --name shopfront nginx --log-opt max-size=1m
