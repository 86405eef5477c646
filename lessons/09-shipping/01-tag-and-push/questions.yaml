questions:
  - id: denied
    kind: one
    prompt: You build with `-t shop`, log in to `registry.example.com`, and `docker push shop` is denied. Why?
    choices:
      - text: That name means Docker Hub
        correct: true
      - text: The login has not taken effect
      - text: '`shop` has no tag'
    explanation: Logging in does not choose a destination. Tag it `registry.example.com/shop`, and push that.

  - id: rollback
    kind: one
    prompt: Which is the surest way back to last week's release?
    choices:
      - text: Check out last week's commit, and build it again
      - text: Deploy last week's image, by its version or digest
        correct: true
      - text: Push `latest` again
    explanation: A rebuild may pick up a newer base or packages. The old image is the very thing that worked.
