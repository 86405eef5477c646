#!/bin/bash
# fault: other-signal
# fails: stops
# says: no chance at all
# mistake: killed-sooner
sed -i 's/SIGQUIT/SIGKILL/' Dockerfile
docker build -t mailer .
