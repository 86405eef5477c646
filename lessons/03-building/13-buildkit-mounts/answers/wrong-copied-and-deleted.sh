#!/bin/bash
# fails: no-key
# says: only hides it
# mistake: secret-in-deleted-file
docker build -t charts .
