checks:
  - id: ran
    title: '`{{name}}` has run and ended'
    kind: container
    name: '{{name}}'
    exitCode: 0

  - id: version
    title: It was made from `busybox:1.37`
    needs: [ran]
    kind: inspect
    container: '{{name}}'
    field: Config.Image
    matches: '(^|/)busybox:1\.37$'
    expected: it to be made from `busybox:1.37`
    mistakes:
      - id: no-tag
        output: '^busybox(:latest)?$'
        advice:
          With no tag you get `latest`. Remove the container with `docker rm {{name}}`, and put `:1.37` after the
          image's name.

  - id: printed
    title: It printed `ahoy`
    needs: [ran]
    kind: logs
    container: '{{name}}'
    contains: ahoy
