FROM nginx
COPY greeting.template /
COPY --chmod=755 entrypoint.sh /
ENTRYPOINT ["/entrypoint.sh"]
CMD ["cat", "/greeting"]
