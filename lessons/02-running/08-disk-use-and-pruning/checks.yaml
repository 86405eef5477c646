checks:
  - id: old-image
    title: '`report:2019` is gone'
    kind: image
    name: report:2019
    exists: false

  - id: dangling
    title: No image is left without a name
    needs: [old-image]
    kind: dangling

  - id: thumbnails
    title: '`thumbnails` is gone'
    kind: volume
    name: thumbnails
    exists: false

  - id: kept
    title: '`report:2024`, `audit-{{keep}}` and `ledger` are still there'
    needs: [thumbnails]
    weight: 2
    kind: all
    of:
      - { kind: volume, name: ledger, original: true }
      - { kind: image, name: 'report:2024', unchanged: true }
      - kind: container
        name: audit-{{keep}}
        original: true
        mistakes:
          - id: pruned-too-much
            output: there is none
            advice: A prune takes every stopped container, wanted or not. Reset the sandbox, and remove one by its name.
