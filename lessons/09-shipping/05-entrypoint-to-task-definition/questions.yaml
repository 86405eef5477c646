questions:
  - id: kubernetes
    kind: one
    prompt: 'In Kubernetes you set `command: ["--verbose"]`, meaning to pass an option. What happens?'
    choices:
      - text: It is added to the image's entrypoint
      - text: It replaces the entrypoint, and the container fails to start
        correct: true
    explanation: There, `command` is the entrypoint. Options go in `args`.

  - id: shell-form
    kind: one
    prompt: An image has `CMD npm start`, in the shell form. What is `entryPoint` in its split definition?
    choices:
      - text: '`["npm"]`'
      - text: '`["/bin/sh"]`'
        correct: true
      - text: '`["npm start"]`'
    explanation: Docker stores it as `["/bin/sh", "-c", "npm start"]`, and that list is what you cut.
