ARG BASE
FROM $BASE AS tree
COPY make-tree.sh /
RUN apt-get update && apt-get install -y --no-install-recommends busybox && /make-tree.sh /tree

FROM scratch
COPY --from=tree /tree/ /
CMD ["sh"]
