checks:
  - id: built
    title: '`sizer` is what the folder `app` builds'
    kind: build
    image: sizer
    context: app

  - id: code-edit
    title: An edit of `sizer.py` reuses the packages
    needs: [built]
    weight: 2
    kind: cache
    image: sizer
    context: app
    append: { app/sizer.py: "# {{random}}\n" }
    installs: humanize

  - id: new-build-id
    title: So does a new `BUILD_ID`
    needs: [built]
    kind: cache
    image: sizer
    context: app
    args: { BUILD_ID: '{{random}}' }
    installs: humanize
    mistakes:
      - id: build-id-not-used
        output: gave the same one
        advice:
          Nothing in the image depends on `BUILD_ID`. Declare the `ARG` inside the stage, and use it in the `LABEL`
          below.

  - id: works
    title: It still works, and has its label
    needs: [built]
    kind: all
    of:
      - kind: inspect
        image: sizer
        field: Config.Labels.build
        is: local
        expected: the label `build` to be `local` by default
        mistakes:
          - id: label-above-arg
            when: { kind: file, path: app/Dockerfile, matches: '^LABEL .*BUILD_ID[^]*^ARG BUILD_ID' }
            advice: The `LABEL` comes before the `ARG`, where `BUILD_ID` is still empty. Move the two together.
          - id: arg-out-of-scope
            when: { kind: file, path: app/Dockerfile, matches: '^ARG BUILD_ID[^]*^FROM (?![^]*^ARG BUILD_ID)' }
            advice: An `ARG` above `FROM` is empty below it. Declare it inside the stage, after the install.
      - { kind: run, image: sizer, cases: [{ contains: '{{bytes}}.0 MB' }] }
      - kind: build
        image: sizer
        context: app
        args: { BUILD_ID: '{{random}}' }
        then:
          - kind: inspect
            image: sizer
            field: Config.Labels.build
            is: '{{random}}'
            expected: the label `build` to follow `--build-arg BUILD_ID`

rebuild:
  run: docker build -t sizer app
