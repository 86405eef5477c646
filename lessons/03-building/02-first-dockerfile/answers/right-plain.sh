#!/bin/bash
printf '%s\n' 'FROM debian:13' 'COPY stock.json low-stock.sh /data/' 'RUN apt update; apt install -y jq' 'CMD sh /data/low-stock.sh' >Dockerfile
docker build --tag stock:1.0 .
