# BASE is the course's python image.
ARG BASE
FROM $BASE
COPY . /build/
RUN /build/install-notebook.sh
