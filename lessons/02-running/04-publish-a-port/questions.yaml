questions:
  - id: what-expose-does
    kind: one
    prompt:
      An image has `EXPOSE 5000`. You run it with no `-p` and no `-P`. What does `curl localhost:5000` on the host get?
    choices:
      - text: The container's page
      - text: No connection
        correct: true
      - text: The page, but only if the container has a name
    explanation: >-
      `EXPOSE` is a note for people and for `-P`. Nothing is forwarded from the host until you publish a port.

  - id: side-by-side
    kind: several
    prompt: While `web` has `-p 8080:80`, with which of these can a second nginx container start?
    choices:
      - text: '`-p 8081:80`'
        correct: true
      - text: '`-p 8080:81`'
      - text: '`-P`'
        correct: true
      - text: '`-p 8080:80`'
    explanation: >-
      Each container has its own port 80, so the right-hand number may repeat. The host has only one port 8080, so the
      left-hand one may not. `-P` picks a host port that is free.

  - id: web-address
    kind: typed
    prompt:
      Port 8080 is forwarded to the container's own IP address. What is the address of your `web`? The Engine tab shows
      it.
    from: { container: web, field: NetworkSettings.Networks.*.IPAddress }
    explanation: >-
      `docker inspect web` has it under `IPAddress`, and so does the Engine tab. It can change when the container
      restarts, which is one reason to go through a published port.
