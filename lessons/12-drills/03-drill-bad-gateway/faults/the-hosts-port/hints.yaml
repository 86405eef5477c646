hints:
  - >-
    The name resolves, and the connection is refused. Which port does the API really listen on?
