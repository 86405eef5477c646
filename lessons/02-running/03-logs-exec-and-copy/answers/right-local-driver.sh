#!/bin/bash
docker exec -w /var/spool/till till sh -c 'cat ./*.txt; mv jam.lock /tmp' >receipt.txt
docker run -d --name shopfront --log-driver local --log-opt max-size=1m --log-opt max-file=3 nginx
