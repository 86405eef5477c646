checks:
  - id: built
    title: '`herald` is what your Dockerfile builds with no arguments, on `busybox`'
    kind: all
    of:
      - { kind: build, image: herald }
      - { kind: image, name: herald, from: busybox }

  - id: greets
    title: It greets by default, and follows `-e GREETING`
    needs: [built]
    kind: run
    image: herald
    cases:
      - prints: '{{greeting}} from version dev'
      - { env: { GREETING: '{{random}}' }, prints: '{{random}} from version dev' }

  - id: arguments
    title: '`BASE` and `VERSION` change the build'
    needs: [built]
    weight: 2
    kind: build
    image: herald
    args: { BASE: debian, VERSION: '2.0-{{random}}' }
    then:
      - { kind: image, name: herald, from: debian }
      - kind: inspect
        image: herald
        field: Config.Labels.version
        is: '2.0-{{random}}'
        expected: the label `version` to follow `--build-arg VERSION`
        mistakes:
          - id: arg-out-of-scope
            output: is not set
            advice:
              The label is missing or empty. An `ARG` above `FROM` is empty below it, so declare `ARG VERSION` inside
              the stage, and put the `LABEL` after that.
      - { kind: run, image: herald, cases: [{ prints: '{{greeting}} from version 2.0-{{random}}' }] }

rebuild:
  run: docker build -t herald .
