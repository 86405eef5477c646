questions:
  - id: silent
    kind: one
    prompt: Which of the three faults gives a wrong answer instead of an error?
    choices:
      - text: Writing to a local file
      - text: Counting in a global variable
        correct: true
      - text: The skewed key
    explanation: >-
      The other two crash. So compare a cluster's output with a known result, and not only its exit code.

  - id: more-workers
    kind: several
    prompt: One key has 95% of the records, and its worker runs out of memory. Which can help?
    choices:
      - text: Combining values before they are gathered
        correct: true
      - text: Splitting that key into several, and joining the results
        correct: true
      - text: Doubling the number of workers
    explanation: All the records of one key go to one worker, however many there are.
