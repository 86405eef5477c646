checks:
  - id: image
    title: '`stock:1.0` is based on `debian`'
    kind: image
    name: stock:1.0
    from: debian

  - id: built
    title: It is what your Dockerfile builds
    needs: [image]
    kind: build
    image: stock:1.0

  - id: reports
    title: It prints the report
    needs: [image]
    weight: 2
    kind: run
    image: stock:1.0
    cases:
      - lines: ['order more {{item}}', order more tar]
      - { files: { /data/stock.json: '[{"name": "{{random}}", "count": 1}]' }, prints: 'order more {{random}}' }

  - id: one-step
    title: It updates and installs in one step
    needs: [image]
    kind: image
    name: stock:1.0
    freshIndex: true

rebuild:
  run: docker build -t stock:1.0 .
