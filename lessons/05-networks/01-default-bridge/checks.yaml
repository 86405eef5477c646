checks:
  - id: reachable
    title: '`localhost:{{port}}` shows the forecast'
    kind: all
    of:
      - { kind: port, container: weather, published: '{{port}}' }
      - { kind: http, url: 'http://localhost:{{port}}/', contains: '{{forecast}}' }

  - id: private
    title: Other machines cannot connect to that port
    needs: [reachable]
    kind: port
    container: weather
    published: '{{port}}'
    loopbackOnly: true

  - id: reader
    title: '`reader` has fetched it over the default bridge'
    kind: all
    of:
      - kind: logs
        container: reader
        contains: Sea area {{forecast}}
        meaning: the forecast
        mistakes:
          - id: localhost-is-the-container
            output: '127\.0\.0\.1|localhost|bad address'
            advice:
              In a container, `localhost` means that container itself, and the default bridge has no names. Remove
              `reader`, and use the address of `weather` and the port that it listens on.
      - { kind: container, name: reader, image: busybox, exitCode: 0 }
      - { kind: network, name: bridge, members: [reader, weather] }
