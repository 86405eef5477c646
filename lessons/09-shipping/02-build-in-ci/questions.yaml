questions:
  - id: latest
    kind: several
    prompt: CI pushes every build as `latest`, and production runs `latest`. What have you lost?
    choices:
      - text: Knowing which code is running
        correct: true
      - text: An easy way back
        correct: true
      - text: The build cache
    explanation: >-
      With a tag for each commit, a server's image names its code, and the previous image is still there by name.

  - id: promote
    kind: one
    prompt: An image has passed its tests in staging. How does it get to production?
    choices:
      - text: Build it again with production's settings
      - text: Deploy the same image, with other run-time settings
        correct: true
    explanation: A second build is another image. Build once, and promote by tag or digest.
