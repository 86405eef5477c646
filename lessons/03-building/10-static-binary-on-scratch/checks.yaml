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
    mistakes:
      - id: no-such-user
        output: unable to find (user|group)
        advice: A name is looked up in the image's `/etc/passwd`, and `scratch` has no such file. Give `USER` a number.

  - id: built
    title: It is what your Dockerfile builds
    needs: [bare]
    kind: all
    of:
      - { kind: build, image: tiny, anyArgs: true }
      - kind: build
        image: tiny
        anyArgs: true
        append: { main.go: "\nthis is not Go\n" }
        fails: true
        mistakes:
          - id: compiled-outside-the-build
            output: it succeeded
            advice:
              So the Dockerfile does not compile `main.go`. Do that in a first stage, and copy the result from there.

rebuild:
  run: docker build -t tiny .
