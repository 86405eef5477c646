checks:
  - id: stops
    title: On `docker stop` it saves the outbox, and exits with 0 in time
    weight: 3
    kind: stop
    image: mailer
    after: ready
    prints: 'outbox saved: {{farewell}}'
    mistakes:
      - id: exit-code-of-signal
        output: exited with code 143$
        advice:
          It now stops in time, but PID 1 ends with 128 plus the number of SIGTERM. It must end with the code of the
          handler.
      - id: killed-sooner
        when: { kind: inspect, image: mailer, field: Config.StopSignal, matches: KILL|^9$, expected: SIGKILL }
        advice: SIGKILL makes the stop quick by giving the handler no chance at all.

  - id: built
    title: '`mailer` is what your files build'
    kind: build
    image: mailer

rebuild:
  run: docker build -t mailer .
