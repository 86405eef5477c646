questions:
  - id: browser
    kind: one
    prompt: >-
      The page's script calls `http://api:8000/jobs`, and fails, although `curl api:8000` works in the proxy. Why?
    choices:
      - text: The script runs in the browser, where `api` is not a name
        correct: true
      - text: The API needs `EXPOSE`
      - text: nginx blocks scripts
    explanation: >-
      Service names exist on the project's networks only. The browser must go through the published door.

  - id: stale-address
    kind: one
    prompt: You re-create `api` alone, and the proxy starts to give 502. What is a likely cause?
    choices:
      - text: The new container has no published port
      - text: nginx still has the old container's address
        correct: true
      - text: The database lost its password
    explanation: >-
      It looked the name up when it started. Reload or restart the proxy, or configure nginx with a `resolver` and a
      variable so that it asks again.
