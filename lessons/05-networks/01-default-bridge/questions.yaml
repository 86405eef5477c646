questions:
  - id: flask
    kind: one
    prompt: >-
      An app's log says `Running on http://127.0.0.1:5000`. It was run with `-p 5000:5000`, and the browser gets
      nothing. What do you change?
    choices:
      - text: Add `EXPOSE 5000`
      - text: Make the app listen on `0.0.0.0`
        correct: true
      - text: 'Use `-p 127.0.0.1:5000:5000`'
    explanation: That `127.0.0.1` is the container's own, and a published port does not lead there.

  - id: address
    kind: typed
    prompt: What is the address of your `weather` on the bridge?
    from: { container: weather, field: NetworkSettings.Networks.bridge.IPAddress }
    explanation: It may be another after a restart, which is why the next lesson replaces addresses with names.
