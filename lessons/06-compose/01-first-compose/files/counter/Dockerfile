FROM python:3.13-slim
COPY counter.py /
EXPOSE 8000
CMD ["python", "/counter.py"]
