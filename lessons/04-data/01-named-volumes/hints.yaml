hints:
  - >-
    There are two steps: start a container that keeps running and has the volume mounted, then write the file from
    inside it.
  - >-
    The option is `-v notes-data:/data`. The volume's own `note.txt` is then `/data/note.txt` in the container.
  - >-
    To write the file with `>`, the redirection has to happen inside the container: `docker exec notes sh -c '…'`.
