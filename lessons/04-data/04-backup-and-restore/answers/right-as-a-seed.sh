#!/bin/bash
docker run --rm -v uploads:/to -v ./backups:/backups:ro busybox tar -xzf /backups/uploads.tgz -C /to
docker run -d --name orders -e POSTGRES_PASSWORD=x -v pg:/var/lib/postgresql/data \
  -v ./backups/orders.sql:/docker-entrypoint-initdb.d/orders.sql:ro postgres:17
