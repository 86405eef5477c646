checks:
  - id: pid
    title: "`pid.txt` has the host's number for its main process"
    kind: file
    path: pid.txt
    saysField: { container: sealed, field: State.Pid }
    meaning: that number
    mistakes:
      - id: pid-inside
        output: ^1$
        advice: That is its number in its own namespace. The host knows it by another.

  - id: page
    title: '`page.txt` has its page'
    kind: file
    path: page.txt
    contains: '{{page}}'
    meaning: the page
    mistakes:
      - id: wrong-namespace
        output: it is empty
        advice:
          The host's loopback is not the container's. Run the host's curl inside the container's network namespace. If
          you did, see that `$pid` is not left over from `specimen`.

  - id: note
    title: The running `sealed` has `/inbox/{{note}}`
    kind: all
    of:
      - { kind: container, name: sealed, state: running, original: true }
      - { kind: file, container: sealed, path: '/inbox/{{note}}' }
