#!/bin/bash
# fails: cruncher
# says: its memory goes with it
# mistake: stopped-not-paused
docker stop cruncher
