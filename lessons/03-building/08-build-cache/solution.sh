#!/bin/bash
cat >app/Dockerfile <<'END'
FROM python:3.13-slim
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
ARG BUILD_ID=local
LABEL build=$BUILD_ID
CMD ["python", "sizer.py"]
END
docker build -t sizer app
