questions:
  - id: combine
    kind: one
    prompt: An image has `ENTRYPOINT ["ping", "-c", "1"]` and `CMD ["localhost"]`. What does `docker run IMAGE db` run?
    choices:
      - text: '`db`'
      - text: '`ping db`'
      - text: '`ping -c 1 db`'
        correct: true
      - text: '`ping -c 1 localhost db`'
    explanation: All of `ENTRYPOINT` stays, and the argument takes the place of all of `CMD`.

  - id: get-a-shell
    kind: one
    prompt: You want a shell in a container of that same image. Which command gives you one?
    choices:
      - text: '`docker run -it IMAGE sh`'
      - text: '`docker run -it --entrypoint sh IMAGE`'
        correct: true
      - text: '`docker run -it IMAGE --entrypoint sh`'
      - text: None, because an entrypoint cannot be replaced
    explanation: >-
      Whatever follows the image name is handed to the entrypoint, so the first would ping a host called `sh`.
      `--entrypoint` replaces it, and like every option of `docker run` it goes before the image.
