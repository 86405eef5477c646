questions:
  - id: what-loses-files
    kind: one
    prompt: A container has written `/report.txt`. After which command is that file gone?
    choices:
      - text: '`docker stop`'
      - text: '`docker kill`'
      - text: '`docker restart`'
      - text: '`docker rm`'
        correct: true
    explanation: Ending a process loses its memory. The container's files stay until the container is removed.

  - id: diary-image
    kind: typed
    prompt: Which image was `diary` made from?
    from: { container: diary, field: Config.Image }
    explanation: >-
      `docker ps -a` shows it in the IMAGE column. A container keeps its image and its command for life.
