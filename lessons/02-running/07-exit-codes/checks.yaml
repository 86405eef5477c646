checks:
  - id: quitter
    title: '`quitter` exited with code {{code}}'
    kind: container
    name: quitter
    image: busybox
    exitCode: '{{code}}'
    mistakes:
      - id: exit-is-no-program
        when: { kind: inspect, container: quitter, field: Path, matches: ^exit, expected: a bare exit }
        advice: "`exit` is built into the shell, and is no program of its own. Remove `quitter`, and run `sh -c '…'`."

  - id: stubborn
    title: '`stubborn` was killed, and shows 137'
    kind: all
    of:
      - { kind: container, name: stubborn, image: busybox, exitCode: 137 }
      - { kind: event, name: stubborn, actions: [kill, die] }

  - id: obliging
    title: '`obliging` was stopped, and shows 143'
    weight: 2
    kind: all
    of:
      - kind: container
        name: obliging
        image: busybox
        exitCode: 143
        mistakes:
          - id: pid-1-ignores-term
            output: code 137
            when: { kind: inspect, container: obliging, field: HostConfig.Init, is: [], expected: no init }
            advice: Its PID 1 took no notice of SIGTERM, so it was killed. Remove it, and run it under an init.
      - { kind: event, name: obliging, actions: [kill, die] }
