FROM python:3.13-slim
ARG BUILD_ID=local
LABEL build=$BUILD_ID
WORKDIR /app
COPY . .
RUN pip install --no-cache-dir -r requirements.txt
CMD ["python", "sizer.py"]
