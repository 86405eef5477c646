#!/bin/bash
# fails: code-edit
# says: Copy the list of packages
# mistake: cache-broken-early
docker build -t sizer app
