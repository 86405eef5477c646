# yaml-language-server: $schema=../../.schemas/questions.json
questions:
  - id: which-port
    kind: one
    prompt: In `-p 9000:80`, which port does a browser connect to?
    choices:
      - text: '9000'
        correct: true
      - text: '80'
    explanation: The host's port comes first, and the container's second.
