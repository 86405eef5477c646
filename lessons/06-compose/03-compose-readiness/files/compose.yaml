name: shop
services:
  db:
    image: busybox
    init: true
    command: sh -c 'sleep {{delay}}; echo tables > /tmp/index.html; exec httpd -f -p 5432 -h /tmp'
  migrate:
    image: busybox
    command: wget -q -O /schema/index.html db:5432
    volumes: ['schema:/schema']
    depends_on: [db]
  web:
    image: busybox
    init: true
    command: sh -c 'test -s /schema/index.html && sleep 4 && exec httpd -f -h /schema'
    volumes: ['schema:/schema']
    healthcheck:
      test: [CMD, wget, -q, --spider, 127.0.0.1]
      interval: 1s
      retries: 30
    depends_on: [migrate]
volumes:
  schema:
