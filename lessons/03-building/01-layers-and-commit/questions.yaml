questions:
  - id: deleted
    kind: one
    prompt: >-
      One layer adds a 300 MB download, and the next deletes it. What does someone who pulls the image receive?
    choices:
      - text: Both layers, with the 300 MB in the first
        correct: true
      - text: Only the files that are left
      - text: The 300 MB, unless they pull with `--squash`
    explanation: >-
      A later layer can only hide a file. To keep it out of the image, add and delete it within one layer.

  - id: offline
    kind: one
    prompt: >-
      You must carry an image to a machine with no network, and it should start as it does here. Which pair do you use?
    choices:
      - text: '`export` and `import`'
      - text: '`save` and `load`'
        correct: true
      - text: '`commit` and `run`'
    explanation: '`save` keeps the command, the variables and the name. `export` keeps only files.'
