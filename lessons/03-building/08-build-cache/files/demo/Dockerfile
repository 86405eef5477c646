FROM busybox
COPY . /app
RUN echo installing && sleep 2
