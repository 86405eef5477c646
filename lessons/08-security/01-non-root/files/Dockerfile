FROM python:3.13-slim
RUN mkdir /data
COPY guestbook.py /app/
CMD ["python", "/app/guestbook.py"]
