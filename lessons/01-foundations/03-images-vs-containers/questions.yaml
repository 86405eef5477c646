questions:
  - id: what-loses-the-file
    kind: one
    prompt: Which of these loses the `/note.txt` in `alpha`?
    choices:
      - text: '`docker stop alpha`'
      - text: '`docker restart alpha`'
      - text: '`docker rm -f alpha`'
        correct: true
      - text: Running another container from `busybox`
    explanation: >-
      The writable layer belongs to the container, and lasts as long as the container exists, running or not. Only
      removing the container removes the layer.

  - id: alpha-id
    kind: typed
    prompt: Every container has an id as well as a name. What is the id of your `alpha`?
    from: { container: alpha, field: Id }
    explanation: >-
      `docker ps` shows its first twelve characters under CONTAINER ID. `beta` has another id, though both come from one
      image.
