checks:
  - id: lean
    title: '`landings` holds no data, and little beyond its base'
    kind: all
    of:
      - { kind: leftovers, image: landings, names: [monday.csv] }
      - { kind: size, image: landings, over: 'python:3.13-slim', atMostMb: 3 }

  - id: repeatable
    title: It is what your Dockerfile builds, with exact versions
    kind: all
    of:
      - { kind: build, image: landings, pinnedBase: true }
      - {
          kind: file,
          path: requirements.txt,
          matches: '^tabulate *== *0\.9\.0',
          meaning: the exact version of `tabulate`,
        }

  - id: works
    title: It totals the file that its argument names
    weight: 2
    kind: run
    image: landings
    cases:
      - args: [/data/day.csv]
        files: { /data/day.csv: "species,kilos\n{{random}},40\n{{random}},2\n" }
        matches: '^{{random}} +42$'
        meaning: the table for that file
        exitCode: 0
    mistakes:
      - id: argument-replaces-cmd
        when: { kind: inspect, image: landings, field: Config.Entrypoint, is: [], expected: no entrypoint }
        advice: With only a `CMD`, the file's name replaces the whole command. Make the program the `ENTRYPOINT`.

  - id: schedulable
    title: It runs as uid {{uid}}, and passes a failure on
    kind: run
    image: landings
    cases:
      - { args: [/data/missing.csv], exitCode: 3 }
      - { entrypoint: id, args: [-u], prints: '{{uid}}' }
    mistakes:
      - id: failure-swallowed
        output: exited with code 0
        advice: The scheduler would take that for a success. Run Python directly, or end a wrapper with `exec`.

  - id: unbuffered
    title: Its output is unbuffered
    kind: inspect
    image: landings
    field: Config.*
    matches: 'PYTHONUNBUFFERED=\S|python3? -u '
    expected: '`PYTHONUNBUFFERED` to be set, or Python to be given `-u`'
    found: neither is

rebuild:
  run: docker build -t landings .
