checks:
  - id: written
    title: '`ci.sh` is in the workspace'
    kind: file
    path: ci.sh

  - id: good-commit
    title: A good commit is pushed, under its own hash
    needs: [written]
    kind: script
    subject: '`ci.sh`, on a good commit,'
    files: [ci.sh]
    run: |
      copy=$(mktemp -d) && trap 'rm -rf "$copy"' EXIT && cp -a . "$copy" && cd "$copy"
      printf '#!/bin/sh\n# {{random}}\necho $(($1 * 1852 / 1000))\n' >knots.sh
      git commit -qam good
      log=$(bash ci.sh 2>&1) || { echo "$log" | tail -n 1; exit 1; }
      curl -s localhost:5000/v2/{{product}}/tags/list | grep -q "\"$(git rev-parse --short HEAD)\"" && exit
      echo 'the registry has no tag for that commit'
      exit 1
    mistakes:
      - id: no-terminal-in-ci
        output: not a TTY
        advice: A CI job has no terminal. Leave out `-it`.
      - id: not-tagged-by-commit
        output: no tag for that commit
        advice: Work the tag out each time the script runs, with `$(git rev-parse --short HEAD)`, and push that name.

  - id: bad-commit
    title: A commit that fails its tests is not pushed, and fails the script
    needs: [good-commit]
    weight: 2
    kind: script
    subject: '`ci.sh`, on a commit whose tests fail,'
    files: [ci.sh]
    run: |
      copy=$(mktemp -d) && trap 'rm -rf "$copy"' EXIT && cp -a . "$copy" && cd "$copy"
      printf '#!/bin/sh\n# {{random}}\necho 0\n' >knots.sh
      git commit -qam bad
      bash ci.sh >/dev/null 2>&1 && result='exit 0' || result='a failure'
      curl -s localhost:5000/v2/{{product}}/tags/list | grep -q "\"$(git rev-parse --short HEAD)\"" && pushed='a push' || pushed='no push'
      echo "$result and $pushed"
    prints: a failure and no push
    mistakes:
      - id: failure-ignored
        output: and a push
        advice:
          The broken image was published. Run the tests before the push, without `-d`, and start the script with `set
          -e`.

rebuild: {}
