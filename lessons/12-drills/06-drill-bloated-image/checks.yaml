checks:
  - id: small
    title: '`atlas` is at most 6 MB larger than `busybox`'
    weight: 2
    kind: size
    image: atlas
    over: busybox
    atMostMb: 6

  - id: same
    title: It still prints its line, and the maps belong to uid 1000
    needs: [small]
    kind: all
    of:
      - kind: file
        image: atlas
        path: /atlas/maps.bin
        owner: 1000
        mistakes:
          - id: root-owned-file
            output: belongs to uid 0
            when: { kind: file, path: Dockerfile, lacks: chown }
            advice: '`COPY` gives files to root, whatever `USER` says, unless it has `--chown`.'
      - { kind: run, image: atlas, cases: [{ contains: 'Atlas of {{island}}: 5000000 bytes of maps' }] }

  - id: built
    title: It is what your Dockerfile builds
    kind: build
    image: atlas

rebuild:
  run: docker build -t atlas .
