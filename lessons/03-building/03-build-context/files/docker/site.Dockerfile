FROM busybox
COPY ../www /www
CMD ["httpd", "-f", "-h", "/www"]
