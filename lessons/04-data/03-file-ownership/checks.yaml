checks:
  - id: chart
    title: "`charts/tides.txt` is Dana's, and was drawn by `plotter`"
    kind: file
    path: charts/tides.txt
    owner: '{{uid}}'
    contains: drawn by plotter

  - id: any-uid
    title: The account's uid follows the build argument `UID`
    kind: build
    image: plotter
    args: { UID: 4242 }
    then:
      - kind: run
        image: plotter
        cases: [{ entrypoint: id, contains: uid=4242(plotter) }]
        mistakes:
          - id: uid-fixed
            output: \(plotter\)
            advice:
              The account has the same number whatever the build is given. Declare `ARG UID` below `FROM`, and use
              `--uid $UID`.
          - id: account-not-used
            output: uid=0
            advice: It still runs as root. Create the account with `useradd`, and then switch to it with `USER plotter`.

rebuild:
  run: docker build --build-arg UID="$(id -u dana)" -t plotter .
  checks: [any-uid]
