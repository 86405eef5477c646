checks:
  - id: migrate-waits
    title: '`migrate` waits until `db` is healthy'
    kind: start-order
    project: shop
    service: migrate
    after: db
    until: healthy

  - id: web-waits
    title: '`web` waits until `migrate` has succeeded'
    needs: [migrate-waits]
    kind: start-order
    project: shop
    service: web
    after: migrate
    until: completed
    mistakes:
      - id: start-is-not-ready
        output: no such condition
        advice:
          Give its `depends_on` the long form, with the condition for a job that has finished. Then run `docker compose
          down`, and `./start.sh`.

  - id: script-waits
    title: From cold, `start.sh` returns with `web` healthy
    needs: [web-waits]
    kind: script
    subject: a look at `web`, just after `start.sh` has started it from cold,
    files: [start.sh, compose.yaml]
    run: |
      docker compose down --volumes --timeout 1 >/dev/null 2>&1
      timeout 60 bash start.sh >/dev/null 2>&1
      case $? in
        0) echo "$(docker inspect --format '{{.State.Health.Status}}' shop-web-1)" ;;
        124) echo 'still running after a minute' ;;
        *) echo 'it failed' ;;
      esac
    prints: healthy
    mistakes:
      - id: up-does-not-wait
        output: starting
        advice:
          '`up -d` returned as soon as `web` had started, and a test that ran then would fail. `up --wait` waits for its
          health check.'
      - id: up-never-returns
        output: still running
        advice: With neither `-d` nor `--wait`, `up` follows the logs until the project stops.

rebuild:
  run: ./start.sh
