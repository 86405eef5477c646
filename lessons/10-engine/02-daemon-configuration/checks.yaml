checks:
  - id: live-restore
    title: Live restore is on, and the engine has its label
    kind: all
    of:
      - { kind: inspect, engine: true, field: LiveRestoreEnabled, is: true, expected: live restore to be on }
      - { kind: inspect, engine: true, field: Labels, oneOf: 'rack={{rack}}', expected: 'the label `rack={{rack}}`' }
    mistakes:
      - id: not-reloaded
        unfinished: true
        when: { kind: file, path: /etc/docker/daemon.json, contains: ['"live-restore": true', '"rack={{rack}}"'] }
        advice:
          '`daemon.json` has these settings, but the running daemon has not taken them. Run `systemctl reload docker`.
          If that changes nothing, `journalctl -u docker` says what is wrong with the file.'
      - id: setting-not-in-file
        unfinished: true
        output: LiveRestoreEnabled
        when: { kind: file, path: /etc/docker/daemon.json, contains: 'rack={{rack}}', lacks: '"live-restore"' }
        advice: '`/etc/docker/daemon.json` has no `live-restore`. It must hold all the settings at once.'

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
              A daemon that did not have live restore yet stops every container as it goes down. Turn it on with a
              reload first, and only then restart.
      - kind: inspect
        container: witness
        field: HostConfig.LogConfig.Type
        is: json-file
        expected: '`witness` to date from before the change'
        found: it has the new log driver, so it was made afterwards
      - kind: inspect
        container: witness
        field: State.FinishedAt
        matches: ^0001-
        expected: '`witness` never to have stopped'
        found: it stopped, and was started again
        mistakes:
          - id: live-restore-too-late
            output: started again
            advice:
              A restart of the daemon stops every container unless live restore is already on. Turn it on with a reload
              first, and only then restart.
