checks:
  - id: built
    title: '`job` is built from your files, with the input as it was'
    kind: all
    of:
      - { kind: build, image: job }
      - {
          kind: file,
          image: job,
          path: /job/catch.py,
          contains: [ljust(4000), range(20_000)],
          meaning: the records that it came with,
        }
      - { kind: file, path: cluster.sh, contains: --memory 48m --memory-swap 48m, meaning: the limit that it came with }

  - id: fits
    title: A worker fits in 48 MB
    needs: [built]
    kind: run
    image: job
    volume: /shared
    cases:
      - { args: [work, 0], memoryMb: 48 }
    mistakes:
      - id: skewed-key
        output: out of memory
        advice:
          The records do not fit in the limit if they are all held at once. Add each to a running total, and let it go.

  - id: totals
    title: Three containers give the same report as one process
    needs: [fits]
    weight: 3
    kind: run
    image: job
    volume: /shared
    cases:
      - { args: [work, 0], memoryMb: 48, env: { BUSY_BOAT: '{{random}}' }, exitCode: 0, prints: '', meaning: nothing }
      - { args: [work, 1], memoryMb: 48, env: { BUSY_BOAT: '{{random}}' }, exitCode: 0, prints: '', meaning: nothing }
      - { args: [collect], memoryMb: 48, prints: "{{random}} 39960\nothers 30\nrejected 10" }
    mistakes:
      - id: local-files
        output: FileNotFoundError.*'(?!/shared)[^']+'
        advice:
          That path is outside `/shared`, which is the only folder that the containers share. The workers must write
          their parts there, and the collector must read them there.
      - id: shared-state
        output: ^rejected 0$
        advice: The collector has its own `rejected`, which nobody added to. Put each worker's count in its part.
      - id: one-part-only
        output: ^others 15$
        advice: Those totals are of one worker. The collector must add the parts up, and not let one replace the other.
      - id: one-part-only
        output: ^rejected 5$
        advice:
          That is the count of one worker. The collector must add the counts up, and not let one replace the other.

rebuild:
  run: docker build -t job .
