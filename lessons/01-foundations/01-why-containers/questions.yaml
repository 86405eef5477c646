questions:
  - id: whose-kernel
    kind: one
    prompt: An image made from Ubuntu runs on a Fedora server. Whose kernel does its program use?
    choices:
      - text: Ubuntu's, which is part of the image
      - text: Fedora's
        correct: true
      - text: One that Docker supplies for each container
    explanation: >-
      An image holds files such as programs and libraries, and no running kernel. Every container uses the host's.

  - id: travels
    kind: several
    prompt: Which of these travel in an image?
    choices:
      - text: The program's libraries
        correct: true
      - text: Its default settings files
        correct: true
      - text: The CPU type, so that it runs on any processor
    explanation: >-
      Files travel. The programs among them are built for one kind of CPU, so an image for Intel needs emulation on ARM.
      Popular images come in a version for each.
