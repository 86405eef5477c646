#!/bin/bash
pid=$(docker inspect --format '{{.State.Pid}}' sealed)
echo "$pid" >pid.txt
nsenter --target "$pid" --net curl -s 127.0.0.1:7000 >page.txt
touch "/proc/$pid/root/inbox/{{note}}"
