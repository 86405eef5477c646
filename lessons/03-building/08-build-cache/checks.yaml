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

  - id: works
    title: It still works, and has its label
    needs: [built]
    kind: all
    of:
      - {
          kind: inspect,
          image: sizer,
          field: Config.Labels.build,
          is: local,
          expected: the label `build` to be `local` by default,
        }
      - { kind: run, image: sizer, cases: [{ prints: '{{bytes}}.0 MB' }] }

rebuild:
  run: docker build -t sizer app
