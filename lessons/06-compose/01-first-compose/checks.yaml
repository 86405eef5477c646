checks:
  - id: up
    title: '`site` and `tally` are running in the project `{{project}}`'
    kind: compose
    project: '{{project}}'
    services: { tally: 1, site: 1 }
    mistakes:
      - id: app-outside-the-project
        when:
          kind: all
          of:
            - { kind: compose, project: '{{project}}', services: { tally: 1, site: 0 } }
            - { kind: http, url: 'http://localhost:{{port}}/', status: 500 }
        advice:
          The app on that port was started outside Compose, where service names do not exist. Remove it, and make it a
          service.

  - id: counts
    title: It counts visitors on port {{port}}
    needs: [up]
    weight: 2
    kind: all
    of:
      - { kind: port, container: '{{project}}/site', published: '{{port}}' }
      - { kind: http, url: 'http://localhost:{{port}}/', contains: Visitor number }

  - id: redis-private
    title: '`tally` publishes no port'
    needs: [up]
    kind: port
    container: '{{project}}/tally'
    published: none

  - id: robots
    title: '`robot` has {{robots}} containers running'
    needs: [up]
    kind: compose
    project: '{{project}}'
    services: { robot: '{{robots}}' }

rebuild:
  run: docker compose -p {{project}} up -d
  # The robots may have come from --scale, which is in no file.
  checks: [up, counts, redis-private]
