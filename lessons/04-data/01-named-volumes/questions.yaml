questions:
  - id: what-survives
    kind: several
    prompt: After which of these is your note still in `notes-data`?
    choices:
      - text: '`docker stop notes`'
        correct: true
      - text: '`docker rm -f notes`'
        correct: true
      - text: '`docker rm -f -v notes`'
        correct: true
      - text: '`docker rm -f notes`, then `docker volume rm notes-data`'
    explanation: >-
      A named volume goes only when you remove the volume itself. Even `rm -v`, like `--rm`, takes just the container's
      anonymous volumes.

  - id: where-it-lives
    kind: typed
    prompt: A volume is a folder on the host. What is the full path of `notes-data`?
    from: { volume: notes-data, field: Mountpoint }
    explanation: >-
      `docker volume inspect notes-data` gives it as `Mountpoint`. The folder is Docker's to manage, so read and write
      it through a container.
