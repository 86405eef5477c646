checks:
  - id: gauge
    title: "`gauge` has printed the boiler's page"
    kind: all
    of:
      - kind: logs
        container: gauge
        contains: pressure {{reading}}
        meaning: the status page
        mistakes:
          - id: another-loopback
            output: refused
            advice:
              Only a process in the network of `boiler` can reach its loopback. Remove `gauge`, and run it in that
              network.
      - {
          kind: inspect,
          container: gauge,
          field: HostConfig.NetworkMode,
          matches: '^container:',
          expected: '`gauge` to share a network with `boiler`',
        }
      - { kind: container, name: boiler, original: true }

  - id: alias
    title: '`legacy` reaches `store` as `{{alias}}`'
    kind: all
    of:
      - { kind: container, name: store, original: true }
      - kind: reach
        from: legacy
        to: store
        as: '{{alias}}'
        port: 6379
        expect: by-name
        mistakes:
          - id: no-alias
            when: { kind: network, name: plant, members: [store] }
            output: does not resolve
            advice:
              '`store` is on the network, but only under its own name. Disconnect it, and connect it again with
              `--alias`.'

  - id: quarantine
    title: '`quarantine` is running with no network'
    kind: all
    of:
      - { kind: container, name: quarantine, image: busybox, state: running }
      - {
          kind: inspect,
          container: quarantine,
          field: HostConfig.NetworkMode,
          is: none,
          expected: it to have been started with no network,
        }
