checks:
  - id: image-exists
    title: There is an image named `greeter`
    kind: image
    name: greeter

  - id: greets-the-world
    title: With no argument, it prints `Hello, world`
    needs: [image-exists]
    kind: run
    image: greeter
    cases:
      - prints: Hello, world

  - id: greets-a-name
    title: With any name, it prints `Hello, NAME`
    needs: [image-exists]
    kind: run
    image: greeter
    cases:
      - args: ['{{random}}']
        prints: Hello, {{random}}
      - args: ["Zoë O'{{random}}"]
        prints: Hello, Zoë O'{{random}}
