#!/bin/bash
# fails: reachable
# says: Make it listen on `0.0.0.0`
# mistake: listens-on-loopback
./start-weather.sh
