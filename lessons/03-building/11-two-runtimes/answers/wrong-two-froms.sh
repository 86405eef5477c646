#!/bin/bash
# fails: reports
# says: does not add to the first
# mistake: second-from-starts-afresh
printf '%s\n' 'FROM python:3.13-slim' 'FROM node:20-slim' 'COPY *.js *.py /app/' 'CMD ["node", "/app/report.js"]' >Dockerfile
docker build -t cargo-report .
