checks:
  - id: serving
    title: '`fort` serves its page on port {{port}}'
    weight: 2
    kind: all
    of:
      - { kind: container, name: fort, image: nginx, state: running }
      - { kind: port, container: fort, published: '{{port}}' }
      - { kind: logs, container: fort, lacks: '[emerg]' }
      - { kind: http, url: 'http://localhost:{{port}}/', headers: { server: nginx } }
    mistakes:
      - id: capability-missing
        output: Operation not permitted
        advice: Its log names a call that was not permitted. Add the capability for that call, and no more.

  - id: read-only
    title: Its root is read-only
    needs: [serving]
    kind: inspect
    container: fort
    field: HostConfig.ReadonlyRootfs
    is: true
    expected: a read-only root

  - id: no-new-privileges
    title: It cannot gain privileges
    needs: [serving]
    kind: inspect
    container: fort
    field: HostConfig.SecurityOpt
    matches: '^no-new-privileges([:=]true)?$'
    expected: '`no-new-privileges` as its one security option'

  - id: capabilities
    title: It has at most three capabilities
    needs: [serving]
    weight: 2
    kind: all
    of:
      - kind: inspect
        container: fort
        field: HostConfig.Privileged
        is: false
        expected: it not to be privileged
        mistakes:
          - id: privileged
            output: 'true'
            advice: '`--privileged` gives every capability back, whatever you drop.'
      - {
          kind: inspect,
          container: fort,
          field: HostConfig.CapDrop,
          oneOf: [ALL, all],
          expected: all capabilities to be dropped,
        }
      - kind: inspect
        container: fort
        field: HostConfig.CapAdd
        matches:
          '^(
          ?(CAP_|cap_)?(CHOWN|SET[UG]ID|DAC_OVERRIDE|NET_BIND_SERVICE|chown|set[ug]id|dac_override|net_bind_service)){0,3}$'
        expected: at most three to be added back, all from the table
