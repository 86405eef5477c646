questions:
  - id: which-port
    kind: one
    prompt: "`db` has `ports: ['15432:5432']`. Where does another service of the project connect to it?"
    choices:
      - text: '`db:5432`'
        correct: true
      - text: '`db:15432`'
      - text: '`localhost:15432`'
    explanation: >-
      Services talk over the project's network, to the port that the program listens on. The published one is for the
      host.

  - id: stale
    kind: one
    prompt: You edit the app's code, run `docker compose up -d`, and see the old behaviour. Why?
    choices:
      - text: Compose needs a `down` first
      - text: The image existed, so it was not built again
        correct: true
      - text: The container needs a `restart`
    explanation: '`up` builds only what is missing. Use `up -d --build`.'
