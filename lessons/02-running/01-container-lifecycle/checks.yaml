checks:
  - id: diary
    title: The same `diary` is running
    weight: 2
    kind: container
    name: diary
    state: running
    original: true
    mistakes:
      - id: stopped-not-gone
        output: it exited
        advice: It has only stopped, and its notes are still in it. Do not remove it, since `run` would make a new one.

  - id: cruncher
    title: '`cruncher` uses no CPU, and keeps its memory'
    kind: container
    name: cruncher
    state: paused
    original: true
    mistakes:
      - id: stopped-not-paused
        when: { kind: container, name: cruncher, state: stopped }
        advice: Stopping ends the process, and its memory goes with it. Start it again, and freeze it instead.

  - id: leftover
    title: '`leftover` is gone'
    kind: container
    name: leftover
    state: absent

  - id: spare
    title: '`{{spare}}` is made from `nginx`, and has never run'
    kind: container
    name: '{{spare}}'
    image: nginx
    state: created
