questions:
  - id: symptoms
    kind: one
    prompt: A service gets slow under load, but never crashes. Which limit is it most likely meeting?
    choices:
      - text: '`--memory`, with no swap'
      - text: '`--cpus`'
        correct: true
      - text: '`--pids-limit`'
    explanation: CPU is rationed, while memory is enforced by killing, and processes by refusing.

  - id: old-limit
    kind: typed
    prompt: What is the memory limit of your `chatbot`, in bytes?
    from: { container: chatbot, field: HostConfig.Memory }
    explanation: It is `.HostConfig.Memory`. Docker's `m` is 1,048,576 bytes, and 0 means no limit.
