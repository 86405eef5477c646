checks:
  - id: built
    title: '`guestbook` is what your Dockerfile builds'
    kind: build
    image: guestbook
    anyArgs: true

  - id: works
    title: It answers on port 8000, as uid {{uid}}
    needs: [built]
    weight: 2
    kind: clone
    image: guestbook
    then:
      - { kind: http, container: clone, url: 'http://clone:8000/', contains: Thank you }
      - { kind: process, container: clone, uid: '{{uid}}' }

  - id: code-safe
    title: That user cannot change the code
    needs: [works]
    kind: run
    image: guestbook
    cases:
      - entrypoint: find
        user: '{{uid}}'
        args: [/app, '(', -writable, -o, -uid, '{{uid}}', ')']
        prints: ''
        meaning: nothing
      # `USER` may also name a group, which the option above replaces.
      - entrypoint: sh
        args: [-c, '[ $(id -u) = 0 ] || find /app -writable']
        prints: ''
        meaning: nothing
    mistakes:
      - id: code-given-away
        output: ^/app
        advice:
          That user owns these paths, or may write to them, and so could an intruder. Leave `/app` with root, and give
          away only `/data`.

rebuild:
  run: docker build -t guestbook .
