questions:
  - id: when
    kind: one
    prompt: >-
      A Dockerfile has `RUN date > /when` and `CMD ["cat", "/when"]`. You run the image on three days. What do you see?
    choices:
      - text: Three different dates
      - text: The time of the build, three times
        correct: true
      - text: An error, since `/when` is not kept
    explanation: >-
      `RUN` happens once, while the image is built, and its files are kept. Only `CMD` runs at each start.

  - id: where
    kind: one
    prompt: Where is an image after `docker build -t shop .`?
    choices:
      - text: In a file named `shop` in the current folder
      - text: In the engine's own store, on this machine
        correct: true
      - text: On Docker Hub
    explanation: It stays local until you `push` or `save` it.
