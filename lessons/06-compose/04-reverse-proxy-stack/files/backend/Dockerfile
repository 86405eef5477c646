FROM python:3.13-slim
RUN pip install --no-cache-dir pg8000==1.31.2
WORKDIR /app
COPY *.py ./
CMD ["python", "api.py"]
