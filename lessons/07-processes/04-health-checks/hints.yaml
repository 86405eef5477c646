hints:
  - >-
    The image has no curl, but it has Python. `urllib.request.urlopen(URL)` raises an error on a 500, and an error makes
    Python exit with 1.
  - >-
    `HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('…')"]`, with the right port and path.
