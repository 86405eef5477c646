checks:
  - id: fare
    title: The proxy returns the fare
    weight: 2
    kind: http
    url: http://localhost:{{port}}/fare
    headers: { server: nginx }
    contains: '{{price}} crowns'

  - id: behind
    title: '`api` is running, and has no published port'
    needs: [fare]
    kind: port
    container: tickets/api
    published: none
    mistakes:
      - id: needless-port
        output: it publishes
        advice:
          Going out through the host works, and opens the API to everyone. Containers on one network need no published
          port.
