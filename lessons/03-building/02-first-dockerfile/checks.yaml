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
    anyArgs: true

  - id: reports
    title: It prints the report
    needs: [image]
    weight: 2
    kind: run
    image: stock:1.0
    cases:
      - { contains: ['order more {{item}}', order more tar], lacks: order more rope }
      - files: { /data/stock.json: '[{"name": "{{random}}", "count": 1}]' }
        contains: 'order more {{random}}'
        meaning: the report for another `/data/stock.json`
    mistakes:
      - id: stock-file-missing
        output: 'Could not open( file)? /data/stock.json'
        advice: The image has no `/data/stock.json`. `COPY` the file to exactly that path.

  - id: one-step
    title: It updates and installs in one step
    needs: [image]
    kind: image
    name: stock:1.0
    freshIndex: true

rebuild:
  run: docker build -t stock:1.0 .
