checks:
  - id: reports
    title: '`cargo-report` prints the total'
    weight: 2
    kind: run
    image: cargo-report
    cases:
      - contains: 1{{crates}} crates in all
      - { entrypoint: sh, args: [-c, 'node -p 6*7 && python3 -c "print(6*9)"'], lines: [42, 54] }
    mistakes:
      - id: second-from-starts-afresh
        output: not found
        when: { kind: file, path: Dockerfile, matches: '^FROM [^]*^FROM ', lacks: --from }
        advice:
          A second `FROM` does not add to the first. It starts again, and only the last stage is the image. Install the
          other runtime in that stage.
      - id: no-command
        output: printed nothing
        when:
          {
            kind: inspect,
            image: cargo-report,
            field: Config.Cmd,
            matches: '^(node|python3|bash)$',
            expected: the base's command,
          }
        advice: The image has no `CMD` of its own, so it runs that of its base. `RUN` runs only during the build.

  - id: built
    title: It is what your Dockerfile builds
    needs: [reports]
    kind: build
    image: cargo-report
    anyArgs: true

rebuild:
  run: docker build -t cargo-report .
