#!/bin/bash
# fails: reports
# says: no program named `node`
# mistake: command-not-found
printf '%s\n' 'FROM python:3.13-slim' 'COPY *.js *.py /app/' 'CMD ["node", "/app/report.js"]' >Dockerfile
docker build -t cargo-report .
