#!/bin/bash
docker update --memory {{memory}}m --memory-swap {{memory}}m --cpus 0.25 --pids-limit {{processes}} chatbot
docker update --memory 96m --memory-swap 96m thumbnails
docker start -a thumbnails
