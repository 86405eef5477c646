questions:
  - id: lasts
    kind: one
    prompt: Step one is `RUN cd /opt && export A=1 && touch f`. What does step two still have?
    choices:
      - text: The file `/opt/f`
        correct: true
      - text: The variable `A`
      - text: '`/opt` as its folder'
    explanation: A layer holds files. The shell and all that it knew ended with the step.

  - id: pipe
    kind: one
    prompt: With the default shell, the download fails in `RUN wget -O- URL | wc -l > /count`. What happens?
    choices:
      - text: The build stops
      - text: The build goes on, with 0 in `/count`
        correct: true
      - text: Docker tries the step again
    explanation: >-
      A pipe's status is that of its last command. `SHELL ["/bin/bash", "-o", "pipefail", "-c"]` makes any failure
      count.
