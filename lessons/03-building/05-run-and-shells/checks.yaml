checks:
  - id: built
    title: '`manual` is what your Dockerfile builds'
    kind: build
    image: manual

  - id: edition
    title: The title follows `edition.sh`
    needs: [built]
    kind: build
    image: manual
    write: { edition.sh: 'export EDITION={{random}}' }
    then:
      - kind: file
        image: manual
        path: /manual/title.txt
        contains: '{{random}} edition'
        mistakes:
          - id: variable-gone-next-step
            output: unknown edition
            advice: A variable ends with the `RUN` that set it. Read `edition.sh` in the same step that runs the script.

  - id: timed
    title: '`/manual/seconds.txt` holds the time that the script took'
    needs: [built]
    kind: build
    image: manual
    append: { typeset.sh: "sleep 2\n" }
    then:
      - kind: file
        image: manual
        path: /manual/seconds.txt
        matches: '^([2-9]|[1-9]\d)$'
        meaning: the seconds that a slower `typeset.sh` took

  - id: can-fail
    title: The build fails if `typeset.sh` does
    needs: [built]
    kind: build
    image: manual
    append: { typeset.sh: "exit 3\n" }
    fails: true
    mistakes:
      - id: failure-swallowed
        output: it succeeded
        advice:
          A step's result is that of its last command, so after a `;` the timing hides the script's failure. Join them
          with `&&`.

rebuild:
  run: docker build -t manual .
