questions:
  - id: empty-log
    kind: one
    prompt: A container's state is `Created`, and its log is empty. Where is the reason?
    choices:
      - text: In `.State.Error`
        correct: true
      - text: In `docker diff`
      - text: In `docker top`
    explanation: >-
      The program never started, so it printed nothing. The engine keeps its own complaint with the container.

  - id: look-inside
    kind: one
    prompt: An image's entrypoint fails at once. How do you get a shell in it?
    choices:
      - text: '`docker exec -it NAME sh`'
      - text: '`docker run -it IMAGE sh`'
      - text: '`docker run -it --entrypoint sh IMAGE`'
        correct: true
    explanation: >-
      `exec` needs a running container, and a command alone would go to the broken entrypoint as an argument.
