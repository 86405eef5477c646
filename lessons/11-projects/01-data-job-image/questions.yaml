questions:
  - id: retry
    kind: one
    prompt: >-
      A job appends its results to a table, and dies halfway. The scheduler runs it again. What should you have done?
    choices:
      - text: Turned retries off
      - text: Made it replace that day's rows, so that a second run does no harm
        correct: true
      - text: Used `--restart always`
    explanation: >-
      Jobs do get killed and repeated. One that gives the same result however often it runs is called idempotent.

  - id: date
    kind: one
    prompt: How should a nightly job learn which day to process?
    choices:
      - text: From an argument
        correct: true
      - text: From the clock
      - text: From an `ARG` at build time
    explanation: With an argument, last Tuesday can be run again next week, from the same image.
