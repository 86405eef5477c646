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
      - id: no-command
        when: { kind: inspect, image: 'stock:1.0', field: Config.Cmd, is: bash, expected: the command of `debian` }
        output: printed nothing
        advice:
          The image has no `CMD` of its own, so it runs the shell of `debian`, which ends at once. `RUN` runs a command
          only during the build.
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
