questions:
  - id: short-form
    kind: one
    prompt: '`app` has `depends_on: [db]`. What is certain when `app` starts?'
    choices:
      - text: The `db` container has been started
        correct: true
      - text: '`db` accepts connections'
      - text: '`db` is healthy, if it has a health check'
    explanation: >-
      The short form is `service_started`. Even with a health check, you must ask for `service_healthy`.

  - id: reboot
    kind: one
    prompt: >-
      The host reboots, and the engine brings back both containers by their restart policies. Does `app` wait until `db`
      is healthy?
    choices:
      - text: Yes, since the condition is stored in the container
      - text: No, since only Compose acts on conditions
        correct: true
    explanation: >-
      The engine starts them in no particular order. A program that retries its connection copes with both cases.
