FROM busybox
ENTRYPOINT seq 3
