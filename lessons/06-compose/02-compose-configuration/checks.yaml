checks:
  - id: port
    title: '`web` is published on `WEB_PORT`, which `.env` sets to {{port}}'
    kind: all
    of:
      - { kind: file, path: logbook/.env, matches: 'WEB_PORT *= *\W?{{port}}', meaning: 'a `WEB_PORT` of {{port}}' }
      - { kind: file, path: logbook/compose.yaml, matches: '\$\{?WEB_PORT', meaning: a use of `WEB_PORT` }
      - { kind: port, container: logbook/web, published: '{{port}}' }

  - id: variables
    title: '`web` has the variables in `web.env`'
    kind: env
    container: logbook/web
    has: { MOTTO: '{{motto}}' }
    mistakes:
      - id: dotenv-is-for-the-file
        when: { kind: file, path: logbook/.env, contains: MOTTO }
        advice:
          '`.env` only fills in `compose.yaml`. To put a file of variables in a container, name it under `env_file`.'

  - id: apart
    title: '`web` cannot reach `archive`'
    needs: [port]
    kind: reach
    from: logbook/web
    to: logbook/archive
    port: 80
    expect: not-at-all

  - id: profile
    title: '`debug` is in a profile, and is not running'
    kind: all
    of:
      - { kind: file, path: logbook/compose.yaml, contains: profiles, meaning: a profile for `debug` }
      - kind: compose
        project: logbook
        services: { debug: 0 }
        mistakes:
          - id: profile-stops-nothing
            output: it has 1
            advice:
              A profile keeps a service from being started, and leaves a running one alone. Use `docker compose stop
              debug`.

  - id: data
    title: The entries are still there
    needs: [variables]
    weight: 2
    kind: all
    of:
      - { kind: volume, name: logbook_entries, original: true }
      - { kind: file, container: logbook/web, path: /entries/index.html, contains: '{{entry}}' }

rebuild:
  run: cd logbook && docker compose up -d
  checks: [port, variables, apart]
