#!/bin/bash
# fails: note
# says: That file is on the host
# mistake: made-outside-container
# nsenter --net does not join the mounts, so the file was made on the host.
pid=$(docker inspect -f '{{.State.Pid}}' sealed); echo "$pid" > pid.txt
nsenter -t "$pid" -n curl -s 127.0.0.1:7000 > page.txt
nsenter -t "$pid" -n sh -c 'mkdir -p /inbox; touch /inbox/{{note}}'
