questions:
  - id: which-address
    kind: one
    prompt: Suppose that `cache` had been started with `-p 7000:6379`. Which address should `app` use for it?
    choices:
      - text: '`localhost:6379`'
      - text: '`localhost:7000`'
      - text: '`cache:7000`'
      - text: '`cache:6379`'
        correct: true
    explanation: >-
      On a shared network you use the container's name and the port that its program listens on. 7000 is a port of the
      host, and inside `app`, `localhost` is `app` itself.

  - id: cache-address
    kind: typed
    prompt: Which IP address does the name `cache` stand for in your sandbox?
    from: { container: cache, field: NetworkSettings.Networks.*.IPAddress }
    explanation: >-
      `docker exec app ping -c 1 cache` shows it. Docker's name server follows the container if its address changes, so
      configure the name and never the address.
