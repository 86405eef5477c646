#!/bin/bash
# fails: lasting
# says: Mount a named volume at exactly that path
# mistake: anonymous-volume
docker run -d --name orders -e POSTGRES_PASSWORD=x -v pg:/var/lib/postgresql postgres:17
until docker exec orders test -f /var/lib/postgresql/data/PG_VERSION; do sleep 0.3; done
