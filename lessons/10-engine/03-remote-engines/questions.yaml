questions:
  - id: bind
    kind: one
    prompt: 'With a remote context, you run `docker run -v /home/me/site:/site nginx`. Whose folder is mounted?'
    choices:
      - text: Your laptop's
      - text: The server's
        correct: true
      - text: Yours is copied to the server first
    explanation: >-
      The daemon makes the mount, on its own machine. If the path is missing there, you get an empty folder.

  - id: safe
    kind: several
    prompt: Which of these keep strangers out of an engine on the internet?
    choices:
      - text: 'An `ssh://` context, with no TCP port open'
        correct: true
      - text: '`tlsverify`, with your own CA'
        correct: true
      - text: A server certificate from a public authority, with `tlsverify` off
      - text: Moving it from port 2375 to an unusual one
    explanation: The daemon must check who the client is. Encryption alone does not, and a scan finds any port.
