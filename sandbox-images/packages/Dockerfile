# Never run: the gateway hands out its files.
ARG BASE
FROM $BASE AS gathered
COPY . /build/
RUN /build/gather.sh

FROM scratch
COPY --from=gathered /packages/ /packages/
# An engine makes no container, even to copy files from, of an image with no command.
CMD ["/none"]
