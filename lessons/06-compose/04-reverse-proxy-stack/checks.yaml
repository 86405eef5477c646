checks:
  - id: page
    title: '`proxy` serves the app on port {{port}}, at any path'
    kind: all
    of:
      - { kind: port, container: engraver/proxy, published: '{{port}}' }
      - { kind: http, url: 'http://localhost:{{port}}/orders/42', contains: Engraver }

  - id: one-door
    title: Nothing else publishes a port
    kind: all
    of:
      - { kind: port, container: engraver/api, published: none }
      - { kind: port, container: engraver/db, published: none }
      - { kind: port, container: engraver/worker, published: none }

  - id: apart
    title: '`proxy` cannot reach `db`'
    kind: reach
    from: engraver/proxy
    to: engraver/db
    port: 5432
    expect: not-at-all

  - id: round-trip
    title: A posted word gets engraved
    needs: [page, one-door]
    weight: 3
    kind: all
    of:
      - { kind: http, url: 'http://localhost:{{port}}/api/jobs' }
      - { kind: http, url: 'http://localhost:{{port}}/api/jobs', post: '{{random}}', contains: '{{random}}' }
      - { kind: http, url: 'http://localhost:{{port}}/api/jobs', contains: '{{random}}: engraved', patient: true }

rebuild:
  run: docker compose up -d
