FROM busybox
CMD ["seq", "3"]
