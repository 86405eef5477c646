questions:
  - id: stale-latest
    kind: one
    prompt: >-
      You ran `nginx` a year ago, and newer versions have been published since. What does `docker run nginx` start
      today?
    choices:
      - text: The year-old image
        correct: true
      - text: The newest image, since no tag means `latest`
      - text: Nothing, until you choose between them
    explanation: >-
      `run` pulls only when the name is missing locally. `docker pull nginx`, or `run --pull always`, asks the registry
      again.

  - id: three-runs
    kind: one
    prompt: You type `docker run hello-world` three times on a new machine. What does it hold afterwards?
    choices:
      - text: Three images and three containers
      - text: One image and one container
      - text: One image and three containers
        correct: true
    explanation: The image is pulled once. Each `run` makes a container, which stays until it is removed.
