hints:
  - >-
    You need three options: one to run it in the background, one to name it, and one to publish the port. All three go
    before the image name.
  - >-
    Two port numbers are involved. You connect to 8080, and nginx listens on 80 inside the container. The host's comes
    first.
