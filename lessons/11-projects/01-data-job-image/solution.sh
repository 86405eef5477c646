#!/bin/bash
echo tabulate==0.9.0 >requirements.txt
cat >Dockerfile <<'END'
FROM python:3.13-slim
WORKDIR /job
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY landings.py .
ENV PYTHONUNBUFFERED=1
USER {{uid}}
ENTRYPOINT ["python", "landings.py"]
END
docker build -t landings .
