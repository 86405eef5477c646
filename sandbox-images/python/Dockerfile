ARG BASE
FROM $BASE
ENV PATH=/usr/local/bin:$PATH
COPY . /build/
RUN /build/install-python.sh
CMD ["python3"]
