#!/bin/bash
printf '%s\n' gunicorn==23.0.0 Flask==3.1.1 >requirements.txt
cat >Dockerfile <<'END'
ARG PYTHON=3.13-slim
FROM python:$PYTHON AS packages
COPY requirements.txt /
RUN pip install --no-compile --target /packages -r /requirements.txt

FROM python:$PYTHON
COPY --from=packages /packages /app
COPY app.py /app
USER nobody
CMD cd /app && exec python -m gunicorn -b :8000 app:app
END
docker build -t quotes .
