#!/bin/bash
docker update -m {{memory}}M --memory-swap -1 --cpu-period 40000 --cpu-quota 10000 chatbot
docker update --pids-limit={{processes}} chatbot
docker update -m 128m --memory-swap 128m thumbnails
docker start thumbnails
