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
    mistakes:
      - id: argument-is-the-command
        when:
          kind: all
          of:
            - { kind: inspect, image: greeter, field: Config.Entrypoint, is: [], expected: no entrypoint }
            - { kind: inspect, image: greeter, field: Config.Cmd, is: world, expected: only the default argument }
        advice: The image has no `ENTRYPOINT`, so `world` is its whole command. Put the program in `ENTRYPOINT`.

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
