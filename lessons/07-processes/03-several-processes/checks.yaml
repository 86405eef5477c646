checks:
  - id: both
    title: A container of `tides` serves the refreshed page
    kind: clone
    image: tides
    then:
      - { kind: process, container: clone, command: refresh.sh }
      - { kind: http, container: clone, url: 'http://clone/', contains: 'Tide at {{station}}', patient: true }
    mistakes:
      - id: only-one-starts
        output: it runs only `nginx|connection was refused
        advice:
          Only one of the two was started. The last `ENTRYPOINT` wins, and after `&&` a program waits for the one before
          it to end. Start each with `&`.

  - id: noticed
    title: The death of `refresh.sh` does not go unnoticed
    needs: [both]
    weight: 2
    kind: clone
    image: tides
    then:
      - { kind: crash, container: clone, command: refresh.sh, expect: either }

  - id: built
    title: It is what your Dockerfile builds
    needs: [both]
    kind: build
    image: tides

rebuild:
  run: docker build -t tides .
