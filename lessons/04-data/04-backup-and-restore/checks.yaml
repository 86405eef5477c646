checks:
  - id: uploads
    title: The volume `uploads` has the photos
    kind: file
    volume: uploads
    path: bow.jpg
    contains: '{{photo}}'
    meaning: the photo from the backup
    mistakes:
      - id: archive-not-unpacked
        when: { kind: file, volume: uploads, path: uploads.tgz }
        advice: The volume has the archive itself. Unpack it there with `tar -x`.

  - id: running
    title: '`orders` is a running `postgres:17` container'
    kind: container
    name: orders
    image: postgres:17
    state: running
    mistakes:
      - id: no-database-password
        output: POSTGRES_PASSWORD
        advice:
          The image refuses to make a database without `-e POSTGRES_PASSWORD=…`. Remove the container, and run it again.

  - id: restored
    title: It has the orders
    needs: [running]
    kind: exec
    container: orders
    command: [psql, -U, postgres, -Atc, SELECT customer FROM orders]
    patient: true
    contains: '{{customer}}'
    meaning: the customers in the backup

  - id: lasting
    title: Its data would survive a new container
    needs: [running]
    kind: survives
    container: orders
    path: /var/lib/postgresql/data/PG_VERSION
