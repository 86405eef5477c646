FROM busybox
COPY . /app
ENV API_KEY_FILE=/app/secrets/api-key
CMD ["/app/pay.sh"]
