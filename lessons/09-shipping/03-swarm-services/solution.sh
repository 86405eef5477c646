#!/bin/bash
docker swarm init 2>/dev/null
docker build -t localhost:5000/beacon:1 beacon
docker push localhost:5000/beacon:1
cat >stack.yaml <<'END'
services:
  beacon:
    image: localhost:5000/beacon:1
    secrets: [phrase]
    deploy:
      replicas: {{replicas}}
      endpoint_mode: dnsrr
secrets:
  phrase:
    file: phrase.txt
END
docker stack deploy --detach -c stack.yaml coast
