checks:
  - id: bare
    title: '`tiny` is built on `scratch`, and holds little but the server'
    kind: all
    of:
      - { kind: size, image: tiny, atMostMb: 15 }
      - { kind: image, name: tiny, from: scratch }

  - id: serves
    title: A container answers on port 8080, and not as root
    needs: [bare]
    weight: 2
    kind: clone
    image: tiny
    then:
      - { kind: http, container: clone, url: 'http://clone:8080/', contains: '{{boat}}' }
      - { kind: process, container: clone, uid: not-root }

  - id: built
    title: It is what your Dockerfile builds
    needs: [bare]
    kind: build
    image: tiny
    anyArgs: true

rebuild:
  run: docker build -t tiny .
