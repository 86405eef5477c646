questions:
  - id: which-127
    kind: one
    prompt: >-
      A container that worked yesterday exits with 127 after you moved it to a smaller base image. What is likeliest?
    choices:
      - text: It ran out of memory
      - text: Its command, such as `bash`, is not in the new image
        correct: true
      - text: An option of `docker run` is misspelt
    explanation: '127 is "not found". Memory would show as 137, and a bad option as 125, with no container at all.'

  - id: detached
    kind: one
    prompt: '`docker run -d busybox false` is the last line of a CI job. Does the job fail?'
    choices:
      - text: Yes, since `false` exits with 1
      - text: No, since `docker run -d` reports only that it started
        correct: true
    explanation: >-
      Leave out `-d`, or end with `exit "$(docker wait NAME)"`. `docker wait` prints the code; it does not exit with it.
