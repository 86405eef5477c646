questions:
  - id: dotenv
    kind: one
    prompt: '`.env` has `DEBUG=1`, and `compose.yaml` never mentions it. Do the containers have `DEBUG`?'
    choices:
      - text: Yes, all of them
      - text: Only those that are built
      - text: 'No'
        correct: true
    explanation: >-
      `.env` is for filling in the file. A variable reaches a container through `environment` or `env_file`.

  - id: down
    kind: several
    prompt: What does a plain `docker compose down` remove?
    choices:
      - text: The project's containers
        correct: true
      - text: The project's networks
        correct: true
      - text: Its named volumes
      - text: The images that it built
    explanation: Volumes need `-v`, and images `--rmi`. A volume that is marked `external` stays even then.
