questions:
  - id: system-prune
    kind: several
    prompt: What does a plain `docker system prune` remove?
    choices:
      - text: A container that you stopped a minute ago
        correct: true
      - text: A named volume that no container uses
      - text: A tagged image that no container uses
      - text: An image that shows as `<none>` and has no container
        correct: true
    explanation: >-
      Volumes are left alone, and tagged images need `-a`. Stopped containers all go, with whatever was in their
      writable layers.

  - id: little-freed
    kind: one
    prompt: You remove an image that is listed at 200 MB, and only 5 MB are freed. Why?
    choices:
      - text: Other images share most of its layers
        correct: true
      - text: The rest goes when the daemon restarts
      - text: It was moved to the build cache
    explanation: >-
      A listed size counts the base that an image is built on. `docker system df -v` splits it into shared and unique.
