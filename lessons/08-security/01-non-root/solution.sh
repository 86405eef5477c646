#!/bin/bash
cat >Dockerfile <<'END'
FROM python:3.13-slim
RUN useradd --uid {{uid}} app && mkdir /data && chown app /data
COPY guestbook.py /app/
USER {{uid}}
CMD ["python", "/app/guestbook.py"]
END
docker build -t guestbook .
