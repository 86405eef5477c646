hints:
  - >-
    Go down the checklist, one line of the Dockerfile at a time. Copying `requirements.txt` and `app.py` by name settles
    two rows at once.
  - >-
    Try the result with `docker run --rm --env-file .env -p 8000:8000 quotes`.
