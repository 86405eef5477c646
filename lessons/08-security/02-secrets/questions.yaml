questions:
  - id: after-a-leak
    kind: one
    prompt: You find that last week's pushed image has a database password in a layer. What comes first?
    choices:
      - text: Delete the tag
      - text: Rebuild with a secret mount
      - text: Change the password
        correct: true
    explanation: You cannot know who has pulled it. The other two are worth doing, and neither takes back a copy.

  - id: who-sees
    kind: several
    prompt: A password is passed with `-e`. Who can read it?
    choices:
      - text: Anyone who can run `docker inspect` on that host
        correct: true
      - text: The program's child processes, unless it clears it
        correct: true
      - text: Anyone who pulls the image
    explanation: >-
      It is not in the image. But variables are inherited, shown by tools, and often dumped into error reports.
