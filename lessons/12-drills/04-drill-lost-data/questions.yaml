questions:
  - id: first-step
    kind: one
    prompt: A container holds the only copy of some data, in the wrong place. What do you do first?
    choices:
      - text: Correct the mount, and `up -d`
      - text: Copy the data out
        correct: true
      - text: Restart it
    explanation: Changing a mount replaces the container. Even a restart empties a tmpfs.

  - id: proof
    kind: one
    prompt: What proves that a service's data is safe from a deployment?
    choices:
      - text: It is still there after `docker compose restart`
      - text: It is still there after `docker compose down` and `up -d`
        correct: true
      - text: '`docker volume ls` lists a volume'
    explanation: A restart keeps the same container, and a volume can be mounted in the wrong place.
