#!/bin/bash
# fails: gauge
# says: Only a process in the network of `boiler`
# mistake: another-loopback
docker run --name gauge --network host busybox wget -qO- 127.0.0.1:9100
