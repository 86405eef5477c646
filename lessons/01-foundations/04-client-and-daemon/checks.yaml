checks:
  - id: written
    title: '`names.sh` is in the workspace'
    kind: file
    path: names.sh

  - id: lists
    title: It lists every container, with no `docker` command
    needs: [written]
    weight: 3
    kind: script
    subject: '`names.sh`'
    files: [names.sh]
    run: |
      id=$(/usr/bin/docker create --label dev.slipway.probe=true --name stopped-{{random}} busybox)
      trap '/usr/bin/docker rm "$id" >/dev/null' EXIT
      docker() { echo 'docker: command not found' >&2; return 127; }
      export -f docker
      printed=$(bash names.sh 2>&1 | sort)
      if [ "$printed" = "$(/usr/bin/docker ps -a --format '{{.Names}}' | sort)" ]; then
        echo 'every name, and nothing else'
      else
        echo "$printed"
      fi
    prints: every name, and nothing else
    meaning: the name of every container, one to a line
    mistakes:
      - id: used-the-client
        output: 'docker: command not found'
        advice: The monitoring box has no client. Ask the socket with curl.
      - id: json-not-plain
        output: '^\s*["/]'
        advice: '`jq -r` prints text without quotes, and `ltrimstr("/")` takes the slash off.'
      - id: running-only
        when: { kind: file, path: names.sh, lacks: all= }
        advice: The check added a stopped container. The API lists only running ones unless you add `?all=true`.
