services:
  web:
    image: busybox
    init: true
    command: httpd -f -h /entries
    ports: ['9100:80']
    volumes: ['entries:/entries:ro']
  archive:
    image: busybox
    init: true
    command: httpd -f -h /entries
    volumes: ['entries:/entries']
  debug:
    image: busybox
    init: true
    command: sleep infinity
volumes:
  entries:
