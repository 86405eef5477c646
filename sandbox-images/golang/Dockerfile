ARG BASE
FROM $BASE
ENV GOLANG_VERSION=1.24.4
ENV GOTOOLCHAIN=local
ENV GOPATH=/go
ENV PATH=/go/bin:/usr/local/go/bin:$PATH
COPY . /build/
RUN /build/install-go.sh
WORKDIR /go
CMD ["bash"]
