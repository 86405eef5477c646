checks:
  - id: live-restore
    title: Live restore is on, and the engine has its label
    kind: all
    of:
      - { kind: inspect, engine: true, field: LiveRestoreEnabled, is: true, expected: live restore to be on }
      - { kind: inspect, engine: true, field: Labels, oneOf: 'rack={{rack}}', expected: 'the label `rack={{rack}}`' }

  - id: log-driver
    title: The default log driver is `local`
    kind: inspect
    engine: true
    field: LoggingDriver
    is: local
    expected: the default log driver `local`
    mistakes:
      - id: needs-a-restart
        unfinished: true
        when:
          kind: all
          of:
            - { kind: file, path: /etc/docker/daemon.json, json: { log-driver: local } }
            - { kind: inspect, engine: true, field: LiveRestoreEnabled, is: true, expected: live restore to be on }
        advice: The file is right, but a reload does not change the log driver. That takes a restart.

  - id: witness
    title: '`witness` has run through the change'
    needs: [log-driver]
    weight: 2
    kind: all
    of:
      - kind: container
        name: witness
        image: nginx
        state: running
        mistakes:
          - id: live-restore-too-late
            output: it exited
            advice:
              The daemon that went down did not have live restore yet. Turn it on with a reload first, and only then
              restart.
      - kind: inspect
        container: witness
        field: HostConfig.LogConfig.Type
        is: json-file
        expected: '`witness` to date from before the change'
      - kind: inspect
        container: witness
        field: State.FinishedAt
        matches: ^0001-
        expected: '`witness` never to have stopped'
