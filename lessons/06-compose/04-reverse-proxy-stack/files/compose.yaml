name: engraver
services:
  db:
    image: postgres:17
    environment:
      POSTGRES_PASSWORD: only-for-this-lesson
    volumes:
      - data:/var/lib/postgresql/data
      - ./schema.sql:/docker-entrypoint-initdb.d/schema.sql:ro
    healthcheck:
      test: [CMD, pg_isready, -h, localhost]
      interval: 2s
      retries: 30
  api:
    build: backend
    init: true
    ports: ['8000:8000']
    environment:
      DB_HOST: db
      DB_PASSWORD: only-for-this-lesson
    depends_on:
      db:
        condition: service_healthy
volumes:
  data:
