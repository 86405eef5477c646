FROM python:3.13-slim
COPY catch.py job.py /job/
ENTRYPOINT ["python", "/job/job.py"]
