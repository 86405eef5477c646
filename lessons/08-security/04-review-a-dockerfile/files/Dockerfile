FROM python
WORKDIR /app
COPY . .
RUN pip install -r requirements.txt
ENV SECRET_KEY={{key}}
EXPOSE 8000
CMD flask run --debug --host 0.0.0.0 --port 8000
