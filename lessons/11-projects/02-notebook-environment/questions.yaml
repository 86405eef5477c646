questions:
  - id: activate
    kind: one
    prompt: >-
      A Dockerfile has `RUN . /opt/venv/bin/activate`, and then `RUN python train.py`, which cannot find its packages.
      Why?
    choices:
      - text: Activation ended with its step
        correct: true
      - text: Virtual environments do not work in containers
      - text: The steps ran in the wrong order
    explanation: Each `RUN` has a new shell. Put the environment's `bin` on `PATH` with `ENV`.

  - id: kernel-died
    kind: one
    prompt: A notebook says that its kernel has died, and the container is still up. What do you suspect first?
    choices:
      - text: The token has expired
      - text: It reached the memory limit
        correct: true
      - text: The volume is read-only
    explanation: >-
      The out-of-memory killer picks the largest process in the container, which is the notebook's and not the server's.
