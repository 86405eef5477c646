questions:
  - id: who-speaks
    kind: one
    prompt: You get 502 from nginx. What do you know for certain?
    choices:
      - text: The request reached nginx
        correct: true
      - text: The API has crashed
      - text: The published port is wrong
    explanation: Someone had to send that page. The fault is between nginx and what stands behind it.

  - id: reload
    kind: one
    prompt: You correct a bind-mounted nginx file, and run `docker compose up -d`. The 502 stays. Why?
    choices:
      - text: Compose sees no change, and nginx has not read the file again
        correct: true
      - text: A bind mount is copied when the container is made
      - text: The image must be built again
    explanation: Compose compares its own file with the container. Reload or restart the service.
