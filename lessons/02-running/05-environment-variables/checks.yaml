checks:
  - id: running
    title: '`staging` is a running container of `shop`'
    kind: container
    name: staging
    image: shop
    state: running

  - id: shared-settings
    title: It has the settings in `staging.env`
    needs: [running]
    kind: env
    container: staging
    has: { CURRENCY: EUR, DATABASE: 'db-{{database}}.internal', BANNER: 'Staging: nothing here is for sale' }

  - id: log-level
    title: Its `LOG_LEVEL` is `debug`, and the file's is as it was
    needs: [running]
    kind: all
    of:
      - { kind: env, container: staging, has: { LOG_LEVEL: debug } }
      - { kind: file, path: staging.env, contains: LOG_LEVEL=warn, lacks: LOG_LEVEL=debug }
