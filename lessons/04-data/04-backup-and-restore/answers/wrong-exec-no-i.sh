#!/bin/bash
# fails: restored
# says: only with `-i`
# mistake: input-not-attached
# docker exec without -i, so psql reads nothing and the table is missing.
docker run --rm -i -v uploads:/to busybox tar -xz -C /to < backups/uploads.tgz
docker run -d --name orders -e POSTGRES_PASSWORD=x -v db:/var/lib/postgresql/data postgres:17
for _ in $(seq 40); do docker exec orders pg_isready -q -h localhost && break; sleep 1; done
docker exec orders psql -U postgres < backups/orders.sql
