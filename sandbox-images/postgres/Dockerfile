ARG BASE
FROM $BASE
COPY . /build/
RUN /build/install-postgres.sh

ENV LANG=en_US.utf8
ENV PG_MAJOR=17
ENV PATH=$PATH:/usr/lib/postgresql/17/bin
ENV PGDATA=/var/lib/postgresql/data
VOLUME /var/lib/postgresql/data
ENTRYPOINT ["docker-entrypoint.sh"]
STOPSIGNAL SIGINT
EXPOSE 5432
CMD ["postgres"]
