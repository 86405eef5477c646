checks:
  - id: receipt
    title: '`receipt.txt` is the file that the error names'
    kind: file
    path: receipt.txt
    says: 'Total: {{total}}'
    meaning: what that file holds
    mistakes:
      - id: saved-the-log
        output: ERROR|sale \d
        advice: That is the log. The error in it names a file inside the container, which `docker cp` can fetch.

  - id: freed
    title: The same `till` is running, and free
    kind: all
    of:
      - { kind: container, name: till, state: running, original: true }
      - { kind: logs, container: till, contains: printer free, meaning: a line that says it is free }

  - id: shopfront
    title: '`shopfront` is a running `nginx` container'
    kind: container
    name: shopfront
    image: nginx
    state: running

  - id: rotation
    title: Its log is kept to 3 files of `1m`
    needs: [shopfront]
    kind: all
    of:
      - {
          kind: inspect,
          container: shopfront,
          field: HostConfig.LogConfig.Config.max-size,
          matches: '^1[mM][bB]?$',
          expected: a size of `1m`,
        }
      - { kind: inspect, container: shopfront, field: HostConfig.LogConfig.Config.max-file, is: 3, expected: 3 files }
