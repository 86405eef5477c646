questions:
  - id: old-containers
    kind: one
    prompt: You set a new default log driver, and restart the daemon. Which containers use it?
    choices:
      - text: All of them
      - text: Those that are restarted
      - text: Those that are created from now on
        correct: true
    explanation: A container's log settings are fixed when it is made.

  - id: witness-driver
    kind: typed
    prompt: So which log driver does `witness` have?
    from: { container: witness, field: HostConfig.LogConfig.Type }
    explanation: The old default. To move a service to the new one, replace its container.
