FROM busybox
COPY fetch-charts.sh /
COPY licence.key /run/secrets/licence
RUN /fetch-charts.sh && rm /run/secrets/licence
