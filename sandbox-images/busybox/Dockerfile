ARG BASE
FROM $BASE AS tree
COPY compile.sh precompiled-cc /build/
RUN /build/compile.sh /build/busybox
COPY make-tree.sh /build/
RUN /build/make-tree.sh /build/busybox /tree

FROM scratch
COPY --from=tree /tree/ /
CMD ["sh"]
