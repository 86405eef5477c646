ARG BASE
FROM $BASE
ENV PATH=/usr/local/bin:$PATH
ENV PYTHON_VERSION=3.13.5
COPY . /build/
RUN /build/install-python.sh
CMD ["python3"]
