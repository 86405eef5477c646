questions:
  - id: stop-a-task
    kind: one
    prompt: You `docker stop` one container of a service with three replicas. What happens?
    choices:
      - text: It stays stopped, as with a restart policy
      - text: The manager starts a new task
        correct: true
      - text: The service now wants two
    explanation: The description still says three. To have fewer, change that, with `docker service scale`.

  - id: works-on-one
    kind: one
    prompt: >-
      A stack runs on the node where you built its image, and fails on the others with "No such image". What is missing?
    choices:
      - text: A push to a registry
        correct: true
      - text: "`build:` in the stack's file"
      - text: '`depends_on`'
    explanation: Nodes never copy images between themselves. Each pulls by name.
