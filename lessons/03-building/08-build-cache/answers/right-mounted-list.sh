#!/bin/bash
cat >app/Dockerfile <<'END'
FROM python:3.13-slim
RUN --mount=source=requirements.txt,target=/tmp/requirements.txt pip install -r /tmp/requirements.txt
ARG BUILD_ID=local
LABEL build=$BUILD_ID
COPY sizer.py /
CMD ["python", "/sizer.py"]
END
docker build -t sizer app
