#!/bin/bash
# fails: lean
# says: `/job/data/monday.csv`
# mistake: workshop-shipped
printf '%s\n' 'FROM python:3.13-slim' 'COPY . /job' >Dockerfile
docker build -t landings .
