questions:
  - id: which
    kind: one
    prompt: The address of the database differs between testing and production. Where does it belong?
    choices:
      - text: In an `ARG`, with one image built for each
      - text: In a variable that the program reads at start, set with `-e`
        correct: true
      - text: In a file that `RUN` writes from an `ENV`
    explanation: >-
      With an `ARG`, the image that you ship is not the one that you tested. And a file written by `RUN` never changes
      again.

  - id: traces
    kind: one
    prompt: An image was built with `--build-arg TOKEN=abc`, which a `RUN` used. Where can `abc` be read?
    choices:
      - text: In `env`, inside a container
      - text: In `docker history --no-trunc`
        correct: true
      - text: Nowhere
    explanation: >-
      It is not in the container's environment, but the history records it for anyone who has the image.
