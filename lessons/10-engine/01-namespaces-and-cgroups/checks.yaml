checks:
  - id: pid
    title: "`pid.txt` has the host's number for its main process"
    kind: file
    path: pid.txt
    saysField: { container: sealed, field: State.Pid }
    meaning: the host's number for the main process of `sealed`, and nothing else
    mistakes:
      - id: pid-inside
        output: ^1$
        advice: That is its number in its own namespace. The host knows it by another.
      - id: other-process
        output: ^\d+$
        advice:
          That is the number of another process. The engine has the main one under `State.Pid` in `docker inspect`.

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
          The command that wrote it got no page. Run it without the `>` to see its error. The host's loopback is not the
          container's, so curl must run in the network namespace of `sealed`.

  - id: note
    title: The running `sealed` has `/inbox/{{note}}`
    kind: all
    of:
      - { kind: container, name: sealed, state: running, original: true }
      - kind: file
        container: sealed
        path: /inbox/{{note}}
        mistakes:
          - id: made-outside-container
            when: { kind: file, path: '/inbox/{{note}}' }
            advice:
              That file is on the host. Only the mount namespace decides which files a process sees, and joining the
              network namespace does not change that. The container's files are under `/proc/PID/root`.
