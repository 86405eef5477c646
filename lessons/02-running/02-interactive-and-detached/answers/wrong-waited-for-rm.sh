#!/bin/bash
# fails: visitor
# says: detaching ends nothing
# mistake: rm-waits-for-the-end
docker ps
