ARG BASE
FROM $BASE
COPY . /build/
RUN /build/install-registry.sh

VOLUME /var/lib/registry
EXPOSE 5000
ENTRYPOINT ["/entrypoint.sh"]
CMD ["/etc/docker/registry/config.yml"]
