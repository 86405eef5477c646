checks:
  - id: old-image
    title: '`report:2019` is gone, with the container made from it'
    kind: all
    of:
      - { kind: image, name: 'report:2019', exists: false }
      - kind: container
        name: year-end
        state: absent
        mistakes:
          - id: container-left-behind
            output: there is one
            unfinished: true
            advice: It was made from `report:2019`. Removing an image leaves its containers, so remove this one too.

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
            when: { kind: event, actions: [prune] }
            advice: A prune takes every stopped container, wanted or not. Reset the sandbox, and remove one by its name.
          - id: removed-too-much
            output: there is none
            advice: It was removed, but the task says to keep it. Reset the sandbox to get it back.
