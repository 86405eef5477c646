#!/bin/bash
docker node demote node3
ssh spare docker swarm join --token "$(docker swarm join-token -q manager)" node1
docker node rm --force node3
docker service update --quiet --force tide
