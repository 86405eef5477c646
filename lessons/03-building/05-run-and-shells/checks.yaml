checks:
  - id: built
    title: '`manual` is what your Dockerfile builds'
    kind: all
    of:
      - { kind: build, image: manual }
      - kind: file
        path: edition.sh
        lines: ['# shellcheck shell=sh', 'export EDITION={{edition}}']
        meaning: what it came with
      - kind: file
        path: typeset.sh
        lines:
          ['#!/bin/bash', mkdir -p /manual, 'echo "Pilot''s manual, ${EDITION:-unknown} edition" >/manual/title.txt']
        meaning: what it came with

  - id: edition
    title: The title follows `edition.sh`
    needs: [built]
    kind: build
    image: manual
    write: { edition.sh: "word={{random}}\nexport EDITION=\"$word\"\n" }
    then:
      - kind: file
        image: manual
        path: /manual/title.txt
        contains: '{{random}} edition'
        mistakes:
          - id: script-run-not-read
            output: unknown edition
            when: { kind: file, path: Dockerfile, matches: '(RUN|&&|;) +((ba)?sh +\S*|\.?/\S*)edition\.sh' }
            advice:
              '`edition.sh` is run as a program, and its variables end with it. Read it into the shell with `.` instead.'
          - id: script-read-as-text
            output: \$word
            advice: The check gave `edition.sh` a line that uses another variable. Only a shell can read that, with `.`.
          - id: edition-written-in
            output: '{{edition}} edition'
            advice: The check changed `edition.sh`, and the title kept the old edition. Read the file during the build.
          - id: variable-gone-next-step
            output: unknown edition
            when: { kind: file, path: Dockerfile, matches: '^RUN .*edition\.sh\s*^(?! )[^]*typeset\.sh' }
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
        meaning: the whole seconds that `typeset.sh` took, which the check made 2 or more
        mistakes:
          - id: script-not-timed
            output: ^(0|1)$
            advice: So the two times are not taken around the script. Take one just before it runs, and one just after.
          - id: subtracted-backwards
            output: ^-\d+$
            advice: The number is negative, so the end was subtracted from the start.
          - id: start-time-lost
            output: ^\d{10}$
            advice:
              That is the time of day in seconds, so no start time was subtracted. A variable lasts only for its own
              `RUN`.

  - id: can-fail
    title: The build fails if `typeset.sh` does
    needs: [built]
    kind: build
    image: manual
    append: { typeset.sh: "exit 3\n" }
    fails: true
    mistakes:
      - id: failure-hidden-by-pipe
        output: it succeeded
        when: { kind: file, path: Dockerfile, matches: 'typeset\.sh[^&;|\n]*\|[^|]', lacks: pipefail }
        advice:
          The result of a pipe is that of its last command. Leave the pipe out, or use bash with `set -o pipefail`.
      - id: failure-allowed
        output: it succeeded
        when: { kind: file, path: Dockerfile, matches: '\|\| *(true|:|echo)' }
        advice: The command after `||` succeeds, and so the step does too. Leave that part out.
      - id: failure-swallowed
        output: it succeeded
        when: { kind: file, path: Dockerfile, matches: 'typeset\.sh[^&\n]*(\\\n\s*)?;|^RUN <<' }
        advice:
          A step's result is that of its last command, so after a `;` or on a new line, the timing hides the script's
          failure. Join them with `&&`.

rebuild:
  run: docker build -t manual .
