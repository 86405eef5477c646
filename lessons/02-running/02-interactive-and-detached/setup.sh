#!/bin/bash
set -e
docker run -dit --rm --name visitor --stop-signal SIGHUP debian
