#!/bin/bash
echo tabulate==0.9.0 >requirements.txt
echo data >.dockerignore
cat >Dockerfile <<'END'
FROM python:3.13-slim
COPY . /job
RUN pip install -r /job/requirements.txt
USER {{uid}}:{{uid}}
ENTRYPOINT ["python", "-u", "/job/landings.py"]
END
docker build -t landings .
