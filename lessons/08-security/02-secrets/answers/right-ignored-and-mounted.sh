#!/bin/bash
docker save payments:old | grep -ao 'sk_live_[0-9a-f]*' >leaked.txt
echo secrets >.dockerignore
docker build -t payments:new .
docker run -d --name payments -v ./secrets:/app/secrets:ro payments:new
