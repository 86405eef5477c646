FROM python:3.13-slim
COPY cafe.py menu.txt /app/
CMD ["python", "/app/cafe.py"]
