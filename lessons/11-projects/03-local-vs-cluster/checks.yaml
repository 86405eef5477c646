checks:
  - id: built
    title: '`job` is built from your files, with the input as it was'
    kind: all
    of:
      - { kind: build, image: job }
      - { kind: file, image: job, path: /job/catch.py, contains: ljust(4000), meaning: the original records }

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
        advice: One boat's records are all held at once. Add each to a running total, and let it go.

  - id: totals
    title: Three containers give the same report as one process
    needs: [fits]
    weight: 3
    kind: run
    image: job
    volume: /shared
    cases:
      - { args: [work, 0], memoryMb: 48, env: { BUSY_BOAT: '{{random}}' } }
      - { args: [work, 1], memoryMb: 48, env: { BUSY_BOAT: '{{random}}' } }
      - { args: [collect], memoryMb: 48, lines: ['{{random}} 39960', others 30, rejected 10] }
    mistakes:
      - id: local-files
        output: FileNotFoundError
        advice: The workers' parts went with their containers. Write them under `/shared`.
      - id: shared-state
        output: ^rejected 0$
        advice: The collector has its own `rejected`, which nobody added to. Put each worker's count in its part.

rebuild:
  run: docker build -t job .
