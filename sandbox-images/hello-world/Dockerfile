ARG BASE
FROM $BASE AS tools
RUN apt-get update && apt-get install -y --no-install-recommends busybox-static

FROM scratch
# /hello is a text file that names `tail` as its interpreter, so the image needs no compiler and has no shell.
COPY --from=tools /usr/bin/busybox /.runtime/tail
COPY hello /hello
CMD ["/hello"]
