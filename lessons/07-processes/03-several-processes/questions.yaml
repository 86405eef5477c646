questions:
  - id: plain-wait
    kind: one
    prompt: >-
      A wrapper starts two servers with `&`, and ends with a plain `wait`. One crashes. What does Docker show?
    choices:
      - text: The container is up
        correct: true
      - text: The container has exited
      - text: The container is unhealthy
    explanation: >-
      Plain `wait` waits for all of them. Without a health check, nothing says that half of the container is dead.

  - id: cron-exits
    kind: one
    prompt: A container with `CMD ["cron"]` exits at once, with code 0. Why?
    choices:
      - text: cron cannot run in a container
      - text: Its table is empty
      - text: cron forked into the background, and PID 1 ended
        correct: true
    explanation: >-
      Most traditional daemons do that. Each has a switch against it: `cron -f`, or nginx's `daemon off;`.
