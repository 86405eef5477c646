checks:
  - id: storefront
    title: '`storefront` has the policy for a service'
    kind: all
    of:
      - { kind: container, name: storefront, original: true }
      - kind: restart-policy
        container: storefront
        policy: unless-stopped
        expected: '`storefront` to come back after anything but a stop'

  - id: importer
    title: '`importer` has the policy for a job'
    kind: all
    of:
      - { kind: container, name: importer, original: true }
      - kind: restart-policy
        container: importer
        policy: on-failure
        retries: '{{tries}}'
        expected: '`importer` to be restarted only after a failure, {{tries}} times at most'

  - id: scratchpad
    title: '`scratchpad` stays down'
    kind: all
    of:
      - { kind: container, name: scratchpad, original: true }
      - { kind: restart-policy, container: scratchpad, policy: 'no', expected: '`scratchpad` never to be restarted' }

  - id: recovers
    title: '`storefront` survives a crash'
    needs: [storefront]
    kind: any
    of:
      # The learner may have stopped it, to see that it stays down.
      - { kind: container, name: storefront, state: stopped }
      - { kind: crash, container: storefront, command: httpd, expect: recovery }
